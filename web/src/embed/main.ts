// embed.js: defines <redgreen-playground>, and does what the attributes of its script ask.
import { languageNamed, TAG } from "./blocks.js";
import { defaults } from "./example.js";
import { Playground } from "./playground.js";
import type { RedgreenPlayground } from "./types.js";
import { upgrade as upgradeHere } from "./upgrading.js";

export { useHub } from "./connection.js";

/** A page may load this file from two addresses. The copy that came first does the work of both. */
const FIRST_COPY = Symbol.for("redgreen embed.js");
const shared = globalThis as {
  [FIRST_COPY]?: { upgrade: typeof upgradeHere; defaults: typeof defaults };
};
const first = (shared[FIRST_COPY] ??= { upgrade: upgradeHere, defaults });

export function upgrade(selector: string): RedgreenPlayground[] {
  return first.upgrade(selector);
}

/** A module has no `document.currentScript`. */
function ownScripts(): HTMLScriptElement[] {
  const scripts = [...document.scripts];
  const exact = scripts.filter(({ src }) => src === import.meta.url);
  // After a redirect, the module's address is not the script's.
  return exact.length > 0 ? exact : scripts.filter(({ src }) => /\/embed\.js([?#]|$)/.test(src));
}

function start(): void {
  const settings = ownScripts().map(({ dataset }) => dataset);
  for (const { language, library } of settings) {
    first.defaults.language ??= languageNamed(language);
    first.defaults.library ??= library;
  }
  if (!customElements.get(TAG)) customElements.define(TAG, Playground);
  for (const { selector } of settings) if (selector !== undefined) upgrade(selector);
}

start();
// An `async` script may run before the page's other scripts are parsed.
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
