// Tells an embed's element that its frame is slow, and has not stalled. It runs while the page's own files still load.
import { STILL_LOADING } from "../embed/messages.js";

/** Most frames have started by then, and the element waits for much longer. */
const SLOW_MILLISECONDS = 5000;
const FILES = [
  "page.css",
  "page.js",
  "redgreen-page.js",
  "redgreen-page_bg.wasm",
  "../../site.json",
];

function hasArrived(address: string): boolean {
  return performance.getEntriesByType("resource").some(({ name }) => name.startsWith(address));
}

/** A browser tells nothing of a script's progress. A second request for it does, and shares the first one's bytes. */
async function followDownloads(script: string): Promise<void> {
  for (const file of FILES) {
    const { href } = new URL(file, script);
    if (hasArrived(href)) continue;
    const response = await fetch(href, { cache: "force-cache" });
    if (!response.ok) return;
    const reader = response.body?.getReader();
    while ((await reader?.read())?.value) parent.postMessage(STILL_LOADING, "*");
  }
}

if (location.search.includes("embed=element")) {
  const { src } = document.currentScript as HTMLScriptElement;
  // After a failure the element hears nothing more, and gives up.
  setTimeout(() => void followDownloads(src).catch(() => undefined), SLOW_MILLISECONDS);
}
