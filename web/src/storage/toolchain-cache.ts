// Where the toolchain is kept between visits.
import type { Asset } from "../generated/site.js";

/** Each site on an origin has its own. There is none on plain HTTP, or where storage is blocked. */
export async function openCache(): Promise<Cache | undefined> {
  try {
    return await caches.open(`redgreen-toolchain ${new URL(".", location.href).pathname}`);
  } catch {
    return undefined;
  }
}

/** As the Rust half's `fingerprint`: the SHA-256 of the length and the content. */
async function fingerprint(content: Blob): Promise<string> {
  const length = BigUint64Array.of(BigInt(content.size));
  const digest = await crypto.subtle.digest(
    "SHA-256",
    await new Blob([length, content]).arrayBuffer(),
  );
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Whether the cache has `asset` whole. An entry that is damaged or unreadable is removed. */
export async function verify(cache: Cache, { url, hash }: Asset): Promise<boolean> {
  try {
    const response = await cache.match(url);
    if (!response) return false;
    if ((await fingerprint(await response.blob())) === hash) return true;
  } catch {
    // It is downloaded again, as one that is damaged.
  }
  await cache.delete(url).catch(() => undefined);
  return false;
}
