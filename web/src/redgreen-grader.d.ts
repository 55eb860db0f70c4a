// What wasm-bindgen makes of web/grader.

export default function init(): Promise<unknown>;

export class Grader {
  constructor(platform: object, toolchain: string);
  perform(job: string, reader: { read(index: number, start: number, end: number): Uint8Array }): Promise<void>;
}
