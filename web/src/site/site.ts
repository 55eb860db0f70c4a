// The site that the page is part of: its description, its use offline, and its live reload.
import type { Site } from "../generated/site.js";

const OFFLINE_DELAY_MILLISECONDS = 1500;
const LIVE_MILLISECONDS = 700;

export async function fetchText(url: string): Promise<string> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}`);
  return response.text();
}

export async function fetchSite(): Promise<Site> {
  return JSON.parse(await fetchText("site.json")) as Site;
}

/** Has the service worker keep the site's files. A first copy waits until it `isDue`, and an old one does not. */
export function workOffline(site: Site, isDue: Promise<void>): void {
  const register = async (): Promise<void> => {
    if (!navigator.serviceWorker.controller) await isDue;
    await navigator.serviceWorker.register(`service-worker.js?${site.version}`);
  };
  // There is none on plain HTTP, or where storage is blocked.
  setTimeout(() => void register().catch(() => undefined), OFFLINE_DELAY_MILLISECONDS);
}

/** Reloads when `redgreen serve` has rebuilt the site, or has found a mistake in it. */
export function followChanges(site: Site): void {
  const compare = (latest: Site): void => {
    if (latest.version !== site.version || latest.problem !== site.problem) location.reload();
  };
  setInterval(() => void fetchSite().then(compare, () => undefined), LIVE_MILLISECONDS);
}
