// Says where an example is, for the reader's saved edits. web/src/saving/embeds finds those.
import type { Place } from "../saving/embeds/place.js";
import type { RedgreenPlayground } from "./types.js";

const LEAD_LENGTH = 200;

/** Once an example is open, its `files` are the reader's. */
const authorsFiles = new WeakMap<Element, Record<string, string>>();
const places = new Map<string, Place>();

function hasAnchor(): boolean {
  let name = location.hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // A browser then looks for the name as it is written.
  }
  return (
    name === "top" || Boolean(document.getElementById(name) ?? document.getElementsByName(name)[0])
  );
}

function leadsOf(examples: HTMLElement[]): Map<Element, string> {
  const leads = new Map(examples.map((example): [Element, string] => [example, ""]));
  let lead = "";
  for (const element of document.querySelectorAll("h1,h2,h3,h4,h5,h6,p,redgreen-playground")) {
    if (leads.has(element)) leads.set(element, lead);
    else lead = element.textContent.slice(0, LEAD_LENGTH);
  }
  return leads;
}

/** For an example that is about to open. `examples` are all those of the page, in order. */
export function keyOf(element: HTMLElement, examples: HTMLElement[]): string {
  const key = `${location.origin}${location.pathname} ${element.id || examples.indexOf(element)}`;
  // One in a shadow root is not among the page's.
  const all = examples.includes(element) ? examples : [element];
  const leads = leadsOf(all);
  authorsFiles.set(element, (element as RedgreenPlayground).files);
  places.set(key, {
    address: location.href,
    hasAnchor: hasAnchor(),
    examples: all.map((example) => ({
      id: example.id,
      lead: leads.get(example) ?? "",
      files: authorsFiles.get(example) ?? (example as Partial<RedgreenPlayground>).files ?? {},
    })),
    index: all.indexOf(element),
  });
  return key;
}

/** Of the example that `keyOf` has just given `key`. The key alone is all that an earlier release's frame reads. */
export function takePlace(key: string): Place | undefined {
  const place = places.get(key);
  places.delete(key);
  return place;
}
