// Fetches a file of one version of the site. What has another hash is refused.
import { SITE_TOP } from "../browser/site-top.js";
import { fingerprint } from "../storage/fingerprint.js";
import { type Deployment, fileAt, isToolchain, QUERY, type SiteFile } from "./deployment.js";
import { fetchOrGiveUp, readUpTo } from "./fetching.js";

const NOT_THERE = [404, 410];

/** The host answers, but lacks this version's file: it has another version, or only a part of this one. */
export class OtherVersionError extends Error {
  constructor(readonly path: string) {
    super(`the site has been updated, and no longer has this page's ${path}`);
  }
}

export interface Fetched {
  content: Blob;
  headers: Headers;
}

export interface FetchOptions {
  signal?: AbortSignal;
  onBytes?: (count: number) => void;
}

export async function hasHash(content: Blob, hash: string): Promise<boolean> {
  return (await fingerprint(content)).slice(0, hash.length) === hash;
}

/** An address that no cache on the way has seen with other content. */
export function addressOf(site: Deployment, { path, hash }: SiteFile): string {
  const address = SITE_TOP + path.split("/").map(encodeURIComponent).join("/");
  const isNamedByContent = path.startsWith(site.app) || isToolchain(path);
  return isNamedByContent ? address : `${address}?${QUERY.hash}=${hash}`;
}

/** Some hosts add to the HTML that they send, so a site has the text of its pages as data too. */
async function unchangedPage(site: Deployment, path: string, signal?: AbortSignal): Promise<Blob> {
  const { content } = await fetchFile(site, "pages.json", { signal });
  return new Blob([(JSON.parse(await content.text()) as Record<string, string>)[path] ?? ""]);
}

export async function fetchFile(
  site: Deployment,
  path: string,
  { signal, onBytes }: FetchOptions = {},
): Promise<Fetched> {
  const file = fileAt(site, path);
  if (!file) throw new Error(`the site has no ${path}`);
  // The toolchain is too large to have in the browser's own cache as well.
  const cache = isToolchain(path) ? "no-store" : "no-cache";
  const read = async (response: Response, heard: () => void): Promise<Fetched> => {
    const { ok, status, headers } = response;
    if (NOT_THERE.includes(status)) throw new OtherVersionError(path);
    if (!ok) throw new Error(`${path} answered with status ${status}`);
    const content = await readUpTo(response, file.size, (count) => {
      heard();
      onBytes?.(count);
    });
    return { content, headers };
  };
  const { content, headers } = await fetchOrGiveUp(addressOf(site, file), { cache, signal }, read);
  if (await hasHash(content, file.hash)) return { content, headers };
  if (path.endsWith(".html")) {
    const page = await unchangedPage(site, path, signal);
    if (await hasHash(page, file.hash)) return { content: page, headers };
  }
  throw new OtherVersionError(path);
}
