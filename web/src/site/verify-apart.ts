// Checks a file of the toolchain in a worker of its own, hub/verifier.ts.
import type { Asset } from "../generated/site.js";
import { verify } from "../storage/toolchain-cache.js";

/** After this long its script is taken not to come. */
const PATIENCE_MILLISECONDS = 5000;

/** Whether the cache has `asset` whole. */
export function verifyApart(asset: Asset): Promise<boolean> {
  const verifier = new Worker(new URL("verifier.js", import.meta.url), { type: "module" });
  verifier.postMessage(asset);
  let timer: number;
  return new Promise<boolean>((resolve) => {
    timer = setTimeout(() => resolve(verify(asset)), PATIENCE_MILLISECONDS);
    verifier.onmessage = ({ data }: MessageEvent<boolean>): void => resolve(data);
    // The host may have a newer version by now, and no longer this script.
    verifier.onerror = (event): void => {
      event.preventDefault();
      resolve(verify(asset));
    };
  }).finally(() => {
    clearTimeout(timer);
    verifier.terminate();
  });
}
