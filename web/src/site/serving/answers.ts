// The service worker's answer to each request.
//
// A page gets its version once, when it opens. Each later request says by its address which content it wants.
import { SITE_TOP } from "../../browser/site-top.js";
import {
  type Deployment,
  fileAt,
  isToolchain,
  pageFiles,
  pathInSite,
  QUERY,
} from "../deployment.js";
import { keptKeys, keyOf, readKept } from "../kept-files.js";
import {
  cachesOfEarlierRelease,
  hasFlag,
  keptVersion,
  recordedVersions,
} from "../kept-versions.js";

const NOT_FOUND = 404;
const TOO_MANY_REQUESTS = 429;
/** How long a page that is kept waits to hear whether the host wants to show something else. */
const PATIENCE_MILLISECONDS = 4000;

type Kept = Response | undefined;

async function keptIn(site: Deployment | undefined, path: string): Promise<Kept> {
  const file = site && fileAt(site, path);
  return file && readKept(file);
}

async function keptByEarlierRelease(path: string): Promise<Kept> {
  const [cacheName] = await cachesOfEarlierRelease();
  const address = SITE_TOP + path.split("/").map(encodeURIComponent).join("/");
  return cacheName ? caches.match(address, { cacheName, ignoreVary: true }) : undefined;
}

/** Not for a live preview, nor if some of it has been removed, or it can never be replaced by the host's newer version. */
async function comesBeforeHost(site: Deployment): Promise<boolean> {
  if (site.live || (await hasFlag("no-room"))) return false;
  const keys = await keptKeys();
  return pageFiles(site).every((file) => keys.has(keyOf(file)));
}

function isDown({ type, status }: Response): boolean {
  return type === "error" || status >= 500 || status === TOO_MANY_REQUESTS;
}

async function hostFirst(request: Request, kept: () => Promise<Kept>): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  return (isDown(response) && (await kept())) || response;
}

/** What the host has in the place of one of Redgreen's pages: a redirect, a login or another site. */
async function hostsOwnPage(request: Request): Promise<Kept> {
  const ask = async (): Promise<Kept> => {
    const response = await fetch(request);
    if (isDown(response) || response.status === NOT_FOUND) return undefined;
    return /="app\/[0-9a-f]{16}\//.test(await response.clone().text()) ? undefined : response;
  };
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  return Promise.race([ask().catch(() => undefined), late]);
}

function versionFor(query: URLSearchParams): Promise<Deployment | undefined> {
  const version = query.get(QUERY.version);
  return keptVersion(version === null ? "current" : `version/${version}`);
}

/** Some hosts redirect `x.html` to `x`, and the browser remembers that offline. */
function pageAt(path: string): string {
  if (path === "") return "index.html";
  return /\.(html|txt)$/.test(path) ? path : `${path}.html`;
}

async function answerPage(
  request: Request,
  path: string,
  query: URLSearchParams,
): Promise<Response> {
  const [site, page] = [await versionFor(query), pageAt(path)];
  const kept = await keptIn(site, page);
  if (!site || !kept) return hostFirst(request, () => keptByEarlierRelease(page));
  if (!(await comesBeforeHost(site))) return hostFirst(request, async () => kept);
  if (page.includes("/") || !(await hasFlag("host-differs"))) return kept;
  return (await hostsOwnPage(request)) ?? kept;
}

/** Chooses as `answerPage` did for the page that asks. */
async function answerDescription(request: Request, query: URLSearchParams): Promise<Response> {
  const site = await versionFor(query);
  if (site?.app !== query.get(QUERY.app)) return fetch(request);
  const kept = Response.json(site);
  return (await comesBeforeHost(site)) ? kept : hostFirst(request, async () => kept);
}

/** Its folder is named after its content, so any version that has the path has the same file. */
async function answerScript(request: Request, path: string): Promise<Response> {
  for (const version of (await recordedVersions()).reverse()) {
    const kept = await keptIn(await keptVersion(`version/${version}`), path);
    if (kept) return kept;
  }
  return fetch(request);
}

/** A request that names no version is from a tab of an earlier release, or from outside the pages' scripts. */
async function answerUnversioned(request: Request, path: string): Promise<Response> {
  const current = async (): Promise<Kept> => keptIn(await keptVersion("current"), path);
  return (await keptByEarlierRelease(path)) ?? hostFirst(request, current);
}

async function choose(request: Request, path: string, query: URLSearchParams): Promise<Response> {
  if (request.mode === "navigate") return answerPage(request, path, query);
  if (path === "site.json" && query.has(QUERY.app)) return answerDescription(request, query);
  if (path.startsWith("app/")) return answerScript(request, path);
  const hash = query.get(QUERY.hash);
  if (hash) return (await readKept({ path, hash })) ?? fetch(request);
  return answerUnversioned(request, path);
}

/** Gives nothing where the browser is to ask the host, as if there were no service worker. */
export function answer(request: Request): Promise<Response> | undefined {
  const [path, query] = [pathInSite(request.url), new URL(request.url).searchParams];
  if (request.method !== "GET" || path === undefined) return undefined;
  if (isToolchain(path) || query.has(QUERY.latest)) return undefined;
  // Storage that fails must not take the site away from someone who is online.
  return choose(request, path, query).catch(() => fetch(request));
}
