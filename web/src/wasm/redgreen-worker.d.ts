// What wasm-bindgen makes of web/worker.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function decompress(
  compressed: Uint8Array,
  hash?: string,
): Uint8Array<ArrayBuffer> | undefined;

export class ProjectJobs {
  constructor(platform: object, toolchain: string);
  learn(entries: Uint8Array): void;
  take_news(): Uint8Array<ArrayBuffer>;
  compile_for_stepping(job: string): Promise<Uint8Array | undefined>;
  perform(job: string): Promise<void>;
}

export interface ProcessHandle {
  import(name: string): number;
  layout(): Uint32Array;
  used_ranges(size: number): Uint32Array;
  call(instance: object, importNumber: number, values: BigUint64Array): number | undefined;
  returned(instance: object, value?: number): void;
  trapped(instance: object, message: string, backtrace: Uint32Array): void;
  free(): void;
}
