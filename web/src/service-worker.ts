// Keeps the site's small files for use offline. The network is always asked first, so nothing is stale.
import type { Site } from "./messages.js";

// The DOM's and the workers' type libraries cannot be loaded together, so these are what is used here.
interface LastingEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const clients: { claim(): Promise<void> };
declare function skipWaiting(): Promise<void>;

const top = new URL(".", location.href);
const prefix = `redgreen-site ${top.pathname} `;
const name = prefix + location.search;

async function install(): Promise<void> {
  const site = (await (await fetch("site.json", { cache: "no-cache" })).json()) as Site;
  const urls = ["./", "site.json", ...site.offline.map((path) => path.split("/").map(encodeURIComponent).join("/"))];
  await (await caches.open(name)).addAll(urls.map((url) => new Request(url, { cache: "no-cache" })));
  await skipWaiting();
}

async function activate(): Promise<void> {
  for (const old of await caches.keys()) if (old.startsWith(prefix) && old !== name) await caches.delete(old);
  await clients.claim();
}

async function answer(request: Request): Promise<Response> {
  try {
    return await fetch(request);
  } catch {
    return (await caches.match(request, { cacheName: name, ignoreSearch: true, ignoreVary: true })) ?? Response.error();
  }
}

addEventListener("install", (event) => (event as LastingEvent).waitUntil(install()));
addEventListener("activate", (event) => (event as LastingEvent).waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event as LastingEvent;
  const isOurs = request.url.startsWith(top.href) && !request.url.startsWith(`${top.href}toolchain/`);
  if (isOurs && request.method === "GET") (event as LastingEvent).respondWith(answer(request));
});
