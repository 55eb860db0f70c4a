// Decides how an example is shown before its editor opens.
import type { Block } from "./blocks.js";
import type { Example } from "./example.js";
import { codeOf } from "./hiding.js";
import { noteOn, shownText } from "./marks.js";
import type { Listing, Preview } from "./view.js";

/** The child of `host` that has the block. Only a child can be given to a slot. */
function childWith({ body }: Block, host: Element): Element {
  let child: Element = body;
  while (child.parentElement && child.parentElement !== host) child = child.parentElement;
  return child;
}

function isHighlighted({ body }: Block): boolean {
  return body.querySelector("span") !== null;
}

function listingsOfElement(example: Example, host: Element): Pick<Preview, "look" | "listings"> {
  const files = example.files.filter(({ isHidden }) => !isHidden);
  const shown = files.map(({ name, text, block }) => ({
    title: files.length > 1 ? name : "",
    text: shownText(text),
    block,
  }));
  const { output } = example;
  if (output && !output.body.hidden && !("hidden" in output.body.dataset))
    shown.push({ title: "Output", text: codeOf(output), block: output });
  if (!shown.some(({ block }) => isHighlighted(block)))
    return { look: "own", listings: shown.map(({ title, text }) => ({ title, content: text })) };
  // Blocks that share a child, as in a set of tabs, have their titles from the site.
  const listings = new Map<Element, Listing>();
  for (const { title, block } of shown) {
    const content = childWith(block, host);
    listings.set(content, { title: listings.has(content) ? "" : title, content });
  }
  return { look: "site", listings: [...listings.values()] };
}

function listingsOfScript(example: Example, files: Record<string, string>): Listing[] {
  const hidden = new Set(example.files.filter((file) => file.isHidden).map((file) => file.name));
  const shown = Object.entries(files).filter(([name]) => !hidden.has(name));
  return shown.map(([name, text]) => ({
    title: shown.length > 1 ? name : "",
    content: shownText(text),
  }));
}

/** `scriptFiles` take the place of the example's own. A block of the site's is outside `host`, and shows itself. */
export function previewOf(
  example: Example,
  host: Element,
  scriptFiles: Record<string, string> | undefined,
): Preview {
  let controls: Preview["controls"] = host.getAttribute("lesson") ? "lesson" : "example";
  if (example.marks.includes("ignore")) controls = "none";
  const common = { controls, note: noteOn(example.marks) };
  if (scriptFiles)
    return { ...common, look: "own", listings: listingsOfScript(example, scriptFiles) };
  if (example.files.some(({ block }) => !host.contains(block.body)))
    return { ...common, look: "site", listings: [] };
  return { ...common, ...listingsOfElement(example, host) };
}
