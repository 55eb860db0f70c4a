// The toolchain's files: downloaded once, kept decompressed in Cache Storage, and checked at each use.
import type { Asset } from "../generated/site.js";
import { openCache, verify } from "../storage/toolchain-cache.js";
import type { ToUnpacker } from "./messages.js";

/** All of Clang, and the runtime with no checks. Both are seldom needed. */
const REST = ["unchecked", "compiler"];
/** Each group is downloaded as one, under one progress bar. */
const GROUPS = [
  ["core", "header", "sysroot", "names"],
  ["runtime", "symbols"],
  ...REST.map((name) => [name]),
];

type Content = Uint8Array<ArrayBuffer>;

function asResponse(content: Content): Response {
  return new Response(content, { headers: { "Content-Type": "application/wasm" } });
}

/** Keeps two workers or tabs from downloading the same, where the browser has locks. */
async function alone(name: string, work: () => Promise<void>): Promise<void> {
  let hasStarted = false;
  const start = (): Promise<void> => {
    hasStarted = true;
    return work();
  };
  try {
    await navigator.locks.request(`redgreen ${name}`, start);
  } catch (error) {
    if (hasStarted) throw error;
    await work();
  }
}

async function download(
  { url, size }: Asset,
  caching: RequestCache,
  onBytes: (count: number) => void,
): Promise<Content> {
  const compressed = new Uint8Array(size);
  try {
    const response = await fetch(url, { cache: caching });
    if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
    for (let reader = response.body.getReader(), length = 0; length < size;) {
      const { value } = await reader.read();
      if (!value) throw new Error("it was cut off");
      compressed.set(value, length);
      length += value.length;
      onBytes(value.length);
    }
  } catch (error) {
    throw new Error(
      `The compiler could not be downloaded (${(error as Error).message}). Check your connection.`,
      { cause: error },
    );
  }
  return compressed;
}

async function unpack(message: ToUnpacker): Promise<Content> {
  const unpacker = new Worker("unpacker.js", { type: "module" });
  try {
    return await new Promise((resolve, reject) => {
      unpacker.onmessage = ({ data }: MessageEvent<Content | undefined>): void =>
        data ? resolve(data) : reject(new Error("The compiler's download arrived damaged."));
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
    private readonly list: Record<string, Asset>,
    private readonly code: WebAssembly.Module,
    private readonly onProgress: (received: number, expected: number) => void,
  ) {}

  async get(name: string): Promise<Response> {
    const cache = await openCache();
    const asset = this.list[name];
    if (cache && asset) await verify(cache, asset);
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
    for (const name of REST) await this.obtain(name, cache).catch(() => undefined);
  }

  private async obtain(name: string, cache?: Cache): Promise<void> {
    if (await this.find(name, cache)) return;
    const group = GROUPS.find((names) => names.includes(name)) ?? [];
    await alone(group.join(), () =>
      this.complete(
        group.filter((other) => other === name || !this.delivered.has(other)),
        cache,
      ),
    );
  }

  private async find(name: string, cache?: Cache): Promise<Response | undefined> {
    const content = this.uncached.get(name);
    return content
      ? asResponse(content)
      : cache?.match(this.list[name]?.url ?? "").catch(() => undefined);
  }

  private async complete(names: string[], cache?: Cache): Promise<void> {
    const missing: [string, Asset][] = [];
    for (const entry of Object.entries(this.list))
      if (names.includes(entry[0]) && !(await this.find(entry[0], cache))) missing.push(entry);
    const current = Object.values(this.list).map((asset) => new URL(asset.url, location.href).href);
    for (const old of (await cache?.keys().catch(() => [])) ?? [])
      if (!current.includes(old.url)) await cache?.delete(old);
    const expected = missing.reduce((sum, [, asset]) => sum + asset.size, 0);
    let received = 0;
    // The browser's own cache serves only where there is no other, and not after a damaged download.
    const caching = cache ? "no-store" : this.hasFailed ? "reload" : "default";
    const downloads = missing.map(async ([name, asset]) => {
      const compressed = await download(asset, caching, (count) => {
        received += count;
        if (names.some((other) => this.awaited.has(other))) this.onProgress(received, expected);
      });
      const content = await unpack({ code: this.code, compressed, hash: asset.hash });
      const isKept = await cache?.put(asset.url, asResponse(content)).then(
        () => true,
        () => false,
      );
      if (!isKept) this.uncached.set(name, content);
      this.isCacheFull ||= !isKept;
    });
    const failure = (await Promise.allSettled(downloads)).find(
      (result) => result.status === "rejected",
    );
    this.hasFailed = failure !== undefined;
    if (failure) throw failure.reason;
  }
}
