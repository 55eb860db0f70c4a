// What wasm-bindgen makes of web/worker.

export default function init(): Promise<unknown>;
export function decompress(compressed: Uint8Array, hash?: string): Uint8Array<ArrayBuffer> | undefined;

export class Workshop {
  constructor(platform: object, toolchain: string);
  learn(entries: Uint8Array): void;
  take_news(): Uint8Array<ArrayBuffer>;
  perform(job: string): Promise<void>;
}

export interface ProcessHandle {
  import(name: string): number;
  layout(): Uint32Array;
  call(instance: object, importNumber: number, values: BigUint64Array): number | undefined;
  returned(instance: object, value?: number): void;
  trapped(instance: object, trap: number, backtrace: Uint32Array): void;
  free(): void;
}
