// What wasm-bindgen makes of web/instructor.

export default function init(): Promise<unknown>;

export class Grader {
  constructor(platform: object, toolchain: string);
  perform(job: string, reader: { read(index: number, start: number, end: number): Uint8Array }): Promise<void>;
}
