// Fetches from the site, and gives up on a host that has stopped answering.
import { SilenceWatch, SilentHostError } from "./silence.js";

/** Stops soon after `limit` bytes. */
export async function readUpTo(
  { body, headers }: Response,
  limit: number,
  onBytes?: (count: number) => void,
): Promise<Blob> {
  const reader = body?.getReader();
  const chunks: BlobPart[] = [];
  for (let length = 0; length <= limit;) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) break;
    chunks.push(chunk);
    length += chunk.length;
    onBytes?.(chunk.length);
  }
  await reader?.cancel();
  return new Blob(chunks, { type: headers.get("Content-Type") ?? "" });
}

/** Fetches `address` and has `read` take its body, and fails if the host falls silent. `read` tells of each piece. */
export async function fetchOrGiveUp<Content>(
  address: string,
  { cache, signal }: Pick<RequestInit, "cache" | "signal">,
  read: (response: Response, heard: () => void) => Promise<Content>,
): Promise<Content> {
  const silence = new AbortController();
  const watch = new SilenceWatch(() => silence.abort());
  try {
    const signals = signal ? [signal, silence.signal] : [silence.signal];
    const response = await fetch(address, { cache, signal: AbortSignal.any(signals) });
    watch.heard();
    return await read(response, () => watch.heard());
  } catch (error) {
    throw silence.signal.aborted ? new SilentHostError() : error;
  } finally {
    watch.end();
  }
}

/** For a file whose size is not known. `name` is for the error. */
export function fetchWhole(
  name: string,
  address: string,
  options: RequestInit = {},
): Promise<Blob> {
  return fetchOrGiveUp(address, options, (response, heard) => {
    if (!response.ok) throw new Error(`${name} answered with status ${response.status}`);
    return readUpTo(response, Infinity, heard);
  });
}
