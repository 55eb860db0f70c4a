// A worker that checks one file in the cache and ends. The page's own thread would keep the copies for minutes.
import type { Asset } from "../generated/site.js";
import { openCache, verify } from "../storage/toolchain-cache.js";

async function answer(asset: Asset): Promise<void> {
  const cache = await openCache();
  postMessage(cache !== undefined && (await verify(cache, asset)));
}

onmessage = ({ data }: MessageEvent<Asset>): void => void answer(data).catch(reportError);
