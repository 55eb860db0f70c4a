// One version of a site, with the list of its files. course/src/authoring/deployment.rs writes it.
import { SITE_TOP } from "../browser/site-top.js";
import type { Site } from "../generated/site.js";
import { fetchWhole } from "./fetching.js";

const FORMAT = 1;

export interface Deployment extends Site {
  format: typeof FORMAT;
  /** The folder of the scripts, with its last `/`. It is named after their content. */
  app: string;
  files: Record<string, [hash: string, size: number]>;
}

export interface SiteFile {
  /** From the site's top, and not percent-encoded. */
  path: string;
  /** The start of its fingerprint. */
  hash: string;
  size: number;
}

/** What a request's query can tell the service worker. A host takes no notice of any. */
export const QUERY = {
  /** The hash of the content that is wanted. */
  hash: "v",
  /** The version that a page, or its `site.json`, must have. */
  version: "version",
  /** The folder of the scripts that ask for their `site.json`. */
  app: "app",
  /** Only the host may answer. */
  latest: "latest",
} as const;

export function asDeployment(site: Site): Deployment {
  if ((site as Partial<Deployment>).format !== FORMAT)
    throw new Error("site.json is from another release of Redgreen");
  return site as Deployment;
}

export async function fetchDeployment(query: string, signal?: AbortSignal): Promise<Deployment> {
  const address = `${SITE_TOP}site.json?${query}`;
  const content = await fetchWhole("site.json", address, { cache: "no-cache", signal });
  return asDeployment(JSON.parse(await content.text()) as Site);
}

export function fileAt({ files }: Deployment, path: string): SiteFile | undefined {
  const listed = Object.hasOwn(files, path) ? files[path] : undefined;
  return listed && { path, hash: listed[0], size: listed[1] };
}

/** What `address` names in this site, if anything. */
export function pathInSite(address: string): string | undefined {
  const { origin, pathname } = new URL(address);
  if (!(origin + pathname).startsWith(SITE_TOP)) return undefined;
  try {
    return decodeURIComponent((origin + pathname).slice(SITE_TOP.length));
  } catch {
    return undefined;
  }
}

export function isToolchain(path: string): boolean {
  return path.startsWith("toolchain/");
}

export function isLibrary(path: string): boolean {
  return path.startsWith("libraries/");
}

/** All that the pages can ask for or link to, but for the toolchain and the libraries. */
export function pageFiles(site: Deployment): SiteFile[] {
  return Object.keys(site.files)
    .filter((path) => !isToolchain(path) && !isLibrary(path))
    .flatMap((path) => fileAt(site, path) ?? []);
}
