// Reads a block's whole code, and takes its hidden lines out of the reader's sight.
//
// A framework may own the block, so no node is added, moved or removed: text nodes are shortened, and elements
// get an attribute. Copy buttons then find no hidden line either, however they read the block.
import { type Block, boxOf } from "./blocks.js";
import { GUTTER, type Line, linesOf, numbersOf, type Piece } from "./lines.js";
import { shownParts, shownText } from "./marks.js";

const HIDDEN = "data-redgreen-hidden";

const shortened = new WeakMap<Text, { whole: string; shown: string }>();

/** By a block's body. A highlighter that runs later rebuilds the block from what is shown, and so drops the rest. */
const remembered = new WeakMap<Element, { whole: string; shown: string }>();

function wholeText(node: Text): string {
  const known = shortened.get(node);
  return known?.shown === node.data ? known.whole : node.data;
}

function codeIn(lines: Pick<Line, "text" | "isBoring">[]): string {
  return lines
    .map(({ text, isBoring }) => (isBoring ? `${text} // redgreen: hide` : text))
    .join("\n");
}

function withoutSpace(text: string): string {
  return text.replace(/\s/g, "");
}

function recall(body: Element, code: string): string {
  const known = remembered.get(body);
  return known && known.shown === withoutSpace(code) ? known.whole : code;
}

/** The block's code as its author wrote it, with hidden lines and marks. */
export function codeOf({ body }: Block): string {
  return recall(body, codeIn(linesOf(body, wholeText)));
}

/** The pieces that hold the line's text from `column` on. */
function piecesFrom(line: Line, column: number): Piece[] {
  let at = 0;
  return line.pieces.map(({ node, start, end }) => {
    const length = Math.max(0, Math.min(end - start, line.text.length - at));
    const kept = Math.max(0, Math.min(length, column - at));
    at += length;
    return { node, start: start + kept, end: start + length };
  });
}

/** Leaves `parts[i]` of `lines[i]` to be seen. */
function cut(lines: Line[], parts: (string | null | undefined)[]): void {
  const shown = new Map<Text, string>();
  lines.forEach((line, index) => {
    const part = parts[index];
    for (const element of line.elements) element.toggleAttribute(HIDDEN, part === null);
    const removed = part === null ? line.pieces : piecesFrom(line, (part ?? line.text).length);
    line.pieces.forEach(({ node, start, end }, piece) => {
      const [whole, gap] = [wholeText(node), removed[piece] ?? { start, end: start }];
      const kept = whole.slice(start, gap.start) + whole.slice(gap.end, end);
      shown.set(node, (shown.get(node) ?? "") + kept);
    });
  });
  for (const [node, text] of shown) {
    if (node.data === text) continue;
    shortened.set(node, { whole: wholeText(node), shown: text });
    node.data = text;
  }
}

/** React takes a change to its markup for an error, until it has hydrated. Docusaurus says when that is. */
export function awaitsHydration(): boolean {
  return document.documentElement.dataset["hasHydrated"] === "false";
}

/** It may be called again, and then follows what the block has become. */
export function hideLines(block: Block): void {
  if (awaitsHydration()) return;
  const { body } = block;
  const lines = linesOf(body, wholeText);
  const code = codeIn(lines);
  if (recall(body, code) !== code) return;
  if (!code.includes("redgreen:") && !remembered.has(body)) return;
  const parts = shownParts(lines.map(({ text }) => text));
  cut(lines, parts);
  const box = boxOf(block);
  const gutter = box.querySelector(GUTTER);
  if (gutter) {
    const hiddenNumbers = parts.map((part) => (part === null ? null : undefined));
    cut(numbersOf(gutter, wholeText), hiddenNumbers);
  }
  const shown = codeIn(linesOf(body, (node) => node.data));
  remembered.set(body, { whole: code, shown: withoutSpace(shown) });
  if (box.matches(".theme-code-block")) box.addEventListener("click", copyWhatIsShown);
}

/** Docusaurus's button copies the text that React has, and not that of the page. */
function copyWhatIsShown({ target, currentTarget }: Event): void {
  const button = (target as Element).closest("button");
  const body = (currentTarget as Element).querySelector("pre");
  if (!body || !button?.querySelector("[class*=copyButton]")) return;
  const text = shownText(codeIn(linesOf(body, wholeText)));
  // Where the clipboard is refused, the button's own copy stands.
  setTimeout(() => void navigator.clipboard?.writeText(text).catch(() => undefined));
}
