// Runs Clang in one instance again and again, since mapping fresh memory takes much of a short compilation.
import type { ProcessHandle } from "../wasm/redgreen-worker.js";
import { Instance } from "./instance.js";

/** A memory never shrinks, so an instance that has grown past this is let go. */
const KEPT_BYTES = 200e6;

let kept:
  | { module: WebAssembly.Module; instance: Instance; rewind: (process: ProcessHandle) => void }
  | undefined;

export async function runClang(module: WebAssembly.Module, process: ProcessHandle): Promise<void> {
  if (kept?.module === module) {
    kept.rewind(process);
  } else {
    const instance = new Instance(process);
    kept = { module, instance, rewind: await instance.loadCompiler(module) };
  }
  await kept.instance.start();
  if (kept.instance.memorySize > KEPT_BYTES) kept = undefined;
}
