// The toolchain's files: downloaded once, kept decompressed in Cache Storage, and checked at each use.
import type { Asset } from "../generated/site.js";
import { type Deployment, fileAt } from "../site/deployment.js";
import { fetchOrGiveUp } from "../site/fetching.js";
import { keptKeys, keyOf, readKept, removeKept } from "../site/kept-files.js";
import { hasCopy } from "../site/kept-versions.js";
import { alone, versionsInUse } from "../site/locks.js";
import { SilenceWatch, SilentHostError, untilSilence } from "../site/silence.js";
import { assetAddress, openCache, removeAllBut, verify } from "../storage/toolchain-cache.js";
import type { FromUnpacker, ToUnpacker } from "./messages.js";

/** All of Clang, and the runtime with no checks. Both are seldom needed. */
const REST = ["unchecked", "compiler"];
/** Each group is downloaded as one, under one progress bar. */
const GROUPS = [
  ["core", "header", "sysroot", "names"],
  ["runtime", "symbols"],
  ...REST.map((name) => [name]),
];

const NOT_FOUND = 404;

type Content = Uint8Array<ArrayBuffer>;

function asResponse(content: Content): Response {
  return new Response(content, { headers: { "Content-Type": "application/wasm" } });
}

function notDownloaded(cause: Error, advice = "Check your connection."): Error {
  return new Error(`The compiler could not be downloaded (${cause.message}). ${advice}`, { cause });
}

/** Does `work` once no other tab or worker is downloading the same. */
async function inTurn(lock: string, work: () => Promise<void>): Promise<void> {
  try {
    await untilSilence((signal) => alone(lock, work, signal));
  } catch (error) {
    throw error instanceof SilentHostError ? notDownloaded(error) : error;
  }
}

async function download(
  asset: Asset,
  caching: RequestCache,
  onBytes: (count: number) => void,
): Promise<Content> {
  const { size } = asset;
  const compressed = new Uint8Array(size);
  let advice: string | undefined;
  const read = async (response: Response, heard: () => void): Promise<void> => {
    if (response.status === NOT_FOUND) advice = "The site may have been updated. Reload the page.";
    if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
    for (let reader = response.body.getReader(), length = 0; length < size;) {
      const { value } = await reader.read();
      if (!value) throw new Error("it was cut off");
      compressed.set(value, length);
      length += value.length;
      heard();
      onBytes(value.length);
    }
  };
  try {
    await fetchOrGiveUp(assetAddress(asset), { cache: caching }, read);
  } catch (error) {
    throw notDownloaded(error as Error, advice);
  }
  return compressed;
}

async function unpack(message: ToUnpacker): Promise<Content> {
  const unpacker = new Worker("unpacker.js", { type: "module" });
  let loading: SilenceWatch | undefined;
  try {
    return await new Promise((resolve, reject) => {
      loading = new SilenceWatch(() => reject(notDownloaded(new SilentHostError())));
      unpacker.onmessage = ({ data }: MessageEvent<FromUnpacker>): void => {
        if (data === "started") loading?.end();
        else if (data) resolve(data);
        else reject(new Error("The compiler's download arrived damaged."));
      };
      unpacker.onerror = (event): void => {
        // Left alone, the error would end this worker too.
        event.preventDefault();
        reject(
          new Error(
            `The compiler could not be unpacked (${event.message || "a script did not load"}).`,
          ),
        );
      };
      unpacker.postMessage(message, [message.compressed.buffer]);
    });
  } finally {
    loading?.end();
    unpacker.terminate();
  }
}

export class Assets {
  /** What a full or blocked cache did not take, until it is asked for. */
  private readonly uncached = new Map<string, Content>();
  private readonly delivered = new Set<string>();
  /** What a job is waiting for. Only that has a progress bar. */
  private readonly awaited = new Set<string>();
  private hasFailed = false;
  private isCacheFull = false;

  constructor(
    private readonly site: Deployment,
    private readonly code: WebAssembly.Module,
    private readonly onProgress: (received: number, expected: number) => void,
  ) {}

  async get(name: string): Promise<Response> {
    const cache = await openCache();
    const asset = this.site.assets[name];
    if (asset) await verify(asset);
    this.awaited.add(name);
    await this.obtain(name, cache).finally(() => this.awaited.delete(name));
    const response = await this.find(name, cache);
    if (!response) throw new Error(`The site has no ${name}.`);
    this.uncached.delete(name);
    this.delivered.add(name);
    return response;
  }

  /** Puts the seldom needed files in the cache, if there is one. After a failure, the next call tries again. */
  async fetchRest(): Promise<void> {
    const cache = await openCache();
    if (!cache || this.isCacheFull) return;
    const kept = await keptKeys();
    for (const name of REST) {
      // One that was downloaded for use offline is unpacked only if it is ever needed.
      const asset = this.site.assets[name];
      if (asset && !this.isAmong(kept, asset))
        await this.obtain(name, cache).catch(() => undefined);
    }
  }

  /** `kept` has the keys of the files that were downloaded for use offline. */
  private isAmong(kept: Set<string>, asset: Asset): boolean {
    const file = fileAt(this.site, asset.url);
    return file !== undefined && kept.has(keyOf(file));
  }

  private async obtain(name: string, cache?: Cache): Promise<void> {
    if (await this.find(name, cache)) return;
    const group = GROUPS.find((names) => names.includes(name)) ?? [];
    await inTurn(`redgreen ${group.join()}`, () =>
      this.complete(
        group.filter((other) => other === name || !this.delivered.has(other)),
        cache,
      ),
    );
  }

  private async find(name: string, cache?: Cache): Promise<Response | undefined> {
    const [content, asset] = [this.uncached.get(name), this.site.assets[name]];
    if (content) return asResponse(content);
    return asset && cache?.match(assetAddress(asset)).catch(() => undefined);
  }

  /** Where there is a copy of the site, the service worker removes what is old. */
  private async removeOtherVersions(): Promise<void> {
    const { version, assets } = this.site;
    const isOnlyVersion = (await versionsInUse()).every((other) => other === version);
    if (isOnlyVersion && !(await hasCopy())) await removeAllBut(Object.values(assets));
  }

  private async install(
    name: string,
    asset: Asset,
    cache: Cache | undefined,
    onBytes: (count: number) => void,
  ): Promise<void> {
    const file = fileAt(this.site, asset.url);
    const kept = file && (await readKept(file));
    // The browser's own cache serves only where there is no other, and not after a damaged download.
    const caching = cache ? "no-store" : this.hasFailed ? "reload" : "default";
    const compressed = kept
      ? new Uint8Array(await kept.arrayBuffer())
      : await download(asset, caching, onBytes);
    if (kept) onBytes(asset.size);
    const content = await unpack({ code: this.code, compressed, hash: asset.hash });
    const isStored = await cache?.put(assetAddress(asset), asResponse(content)).then(
      () => true,
      () => false,
    );
    if (!isStored) this.uncached.set(name, content);
    else if (kept) await removeKept([keyOf(file)]);
    this.isCacheFull ||= !isStored;
  }

  private async complete(names: string[], cache?: Cache): Promise<void> {
    const missing: [string, Asset][] = [];
    for (const entry of Object.entries(this.site.assets))
      if (names.includes(entry[0]) && !(await this.find(entry[0], cache))) missing.push(entry);
    await this.removeOtherVersions().catch(() => undefined);
    const expected = missing.reduce((sum, [, asset]) => sum + asset.size, 0);
    const kept = await keptKeys();
    const isDownload = missing.some(([, asset]) => !this.isAmong(kept, asset));
    let received = 0;
    const onBytes = (count: number): void => {
      received += count;
      if (isDownload && names.some((other) => this.awaited.has(other)))
        this.onProgress(received, expected);
    };
    // The page may be downloading the same file for use offline.
    const downloads = missing.map(([name, asset]) =>
      inTurn(assetAddress(asset), () => this.install(name, asset, cache, onBytes)),
    );
    const failure = (await Promise.allSettled(downloads)).find(
      (result) => result.status === "rejected",
    );
    this.hasFailed = failure !== undefined;
    if (failure) throw failure.reason;
  }
}
