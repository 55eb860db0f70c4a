// What wasm-bindgen makes of web/worker's stepper.

export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;

export class SteppingJobs {
  constructor(platform: object, toolchain: string);
  has(job: string): boolean;
  go(job: string, objects: Uint8Array | undefined, move: string): Promise<void>;
}
