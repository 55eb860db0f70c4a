// Where the toolchain is kept between visits.

/** Each site on an origin has its own. There is none on plain HTTP, or where storage is blocked. */
export async function openCache(): Promise<Cache | undefined> {
  try {
    return await caches.open(`redgreen-toolchain ${new URL(".", location.href).pathname}`);
  } catch {
    return undefined;
  }
}
