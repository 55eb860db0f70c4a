// Keeps the site's small files for use offline. The network is always asked first, so nothing is stale
// unless the host cannot answer.
import type { Site } from "../generated/site.js";

// The DOM's and the workers' type libraries cannot be loaded together, so these are what is used here.
interface LastingEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const clients: { claim(): Promise<void> };
declare function skipWaiting(): Promise<void>;

const TOO_MANY_REQUESTS = 429;
const top = new URL(".", location.href);
const prefix = `redgreen-site ${top.pathname} `;
const name = prefix + location.search;

async function keep(cache: Cache, url: string): Promise<void> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}`);
  // A browser refuses to open a page from a response that remembers a redirect, so this keeps a copy.
  await cache.put(url, new Response(response.body, response));
}

async function install(): Promise<void> {
  const site = (await (await fetch("site.json", { cache: "no-cache" })).json()) as Site;
  const urls = [
    "./",
    "site.json",
    ...site.offline.map((path) => path.split("/").map(encodeURIComponent).join("/")),
  ];
  const cache = await caches.open(name);
  await Promise.all(urls.map((url) => keep(cache, url)));
  await skipWaiting();
}

async function activate(): Promise<void> {
  for (const old of await caches.keys())
    if (old.startsWith(prefix) && old !== name) await caches.delete(old);
  await clients.claim();
}

/** Some hosts redirect `x.html` to `x`, and the browser remembers that offline. */
async function kept(url: string): Promise<Response | undefined> {
  const find = (address: string): Promise<Response | undefined> =>
    caches.match(address, { cacheName: name, ignoreVary: true });
  const { pathname } = new URL(url);
  return (await find(pathname)) ?? find(`${pathname}.html`);
}

async function answer(request: Request): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  const isHostDown =
    response.type === "error" || response.status >= 500 || response.status === TOO_MANY_REQUESTS;
  return (isHostDown && (await kept(request.url))) || response;
}

addEventListener("install", (event) => (event as LastingEvent).waitUntil(install()));
addEventListener("activate", (event) => (event as LastingEvent).waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event as LastingEvent;
  const isOurs =
    request.url.startsWith(top.href) && !request.url.startsWith(`${top.href}toolchain/`);
  if (isOurs && request.method === "GET") (event as LastingEvent).respondWith(answer(request));
});
