// Finds the blocks of code in a page, and reads their labels. The crate in pages/ finds the same ones.
import { GUTTER } from "./lines.js";

export const TAG = "redgreen-playground";

/** Marks code that a selector has named, and that is in no `pre`. */
const BARE = "data-redgreen-code";

/** What holds a block's code. Doxygen has no `pre`. */
export const BODY = `pre, div.fragment, [${BARE}]`;

/** What generators put around a block, apart from an element with the language's name. */
const WRAPPER = `.highlight, .highlighter-rouge, .codehilite, .chroma, .sourceCode, .code-toolbar,
  .literal-block-wrapper, .theme-code-block, [class*=codeBlock], .doxygen-awesome-fragment-wrapper,
  [data-redgreen]`;
/** These are a block's own only on the way to a wrapper, as in a table of line numbers. */
const PASSAGE = "div:not([class]), td, tr, tbody, table";
const MAX_WRAPPERS = 10;
const LABEL = /^(?:language|lang|highlight(?:-source)?)-(.+)/;

export type Language = "c" | "cpp";

export interface Block {
  /** Its `pre`, or Doxygen's `div`. */
  body: HTMLElement;
  /** What a generator has put around the body, from the inside out. */
  wrappers: HTMLElement[];
}

export function languageNamed(name: string | null | undefined): Language | undefined {
  // Some authors add the version, as in `c++17` and `c99`.
  if (/^[ch]\d*$/i.test(name ?? "")) return "c";
  return /^([ch](pp|\+\+|xx)|cc|hh|cplusplus)\d*$/i.test(name ?? "") ? "cpp" : undefined;
}

/** Rouge has a table of two `pre`s inside a third. An annotation of MkDocs may have a block in it. */
function isBody(element: Element): boolean {
  return !element.closest(GUTTER) && !element.querySelector(`:is(${BODY}):not(.md-annotation *)`);
}

export function bodiesIn(root: ParentNode): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(BODY)].filter(isBody);
}

function isWrapper(element: HTMLElement): boolean {
  if (element.matches("pre, code")) return true;
  return (
    element.matches("div, figure") && (element.matches(WRAPPER) || labelsOn(element).length > 0)
  );
}

export function blockOf(body: HTMLElement): Block {
  const around: HTMLElement[] = [];
  let count = 0;
  for (
    let next = body.parentElement;
    next && around.length < MAX_WRAPPERS;
    next = next.parentElement
  ) {
    around.push(next);
    if (isWrapper(next)) count = around.length;
    else if (!next.matches(PASSAGE)) break;
  }
  return { body, wrappers: around.slice(0, count) };
}

/** Whether `inner` has prose or another block beside it. This stops at the first, so a page costs linear time. */
function hasCompany(inner: Element): boolean {
  for (
    let other = inner.parentElement?.firstElementChild;
    other;
    other = other.nextElementSibling
  ) {
    if (other === inner || other.matches(GUTTER)) continue;
    if (other.matches(`${BODY}, p, h1, h2, h3, h4, ul, ol`) || bodiesIn(other).length > 0)
      return true;
  }
  return false;
}

/** The outermost element that shows this block, with its title and line numbers, and nothing else. */
export function boxOf({ body, wrappers }: Block): HTMLElement {
  let [box, inner] = [body, body];
  for (const wrapper of wrappers) {
    if (hasCompany(inner)) break;
    inner = wrapper;
    if (!wrapper.matches("td, tr, tbody")) box = wrapper;
  }
  return box;
}

function isInSentence(element: Element): boolean {
  const neighbours = [element.previousSibling, element.nextSibling];
  return (
    element.closest("p, a, h1, h2, h3, h4") !== null ||
    neighbours.some((node) => node instanceof Text && node.data.trim())
  );
}

/** The blocks that `element` is, is in, or holds. A selector may name any of these. */
export function bodiesAt(element: Element): HTMLElement[] {
  const inside = bodiesIn(element);
  if (inside.length > 0) return inside;
  if (
    element.matches("div, code") &&
    !element.closest(`${BODY}, ${GUTTER}`) &&
    !isInSentence(element)
  )
    element.setAttribute(BARE, "");
  const around = element.closest<HTMLElement>(BODY);
  return around && isBody(around) ? [around] : [];
}

function ownElements({ body, wrappers }: Block): HTMLElement[] {
  return [...body.querySelectorAll<HTMLElement>(":scope > code"), body, ...wrappers];
}

/** Sphinx turns each `_`, `=` and `+` of a class into a hyphen. */
function asWritten(word: string): string {
  if (/^(no-run|should-panic|compile-fail)$/.test(word)) return word.replace("-", "_");
  return word.replace(/^std-c-(\d+)$/, "std=c++$1");
}

/** Its classes and marks. A fence such as ```cpp,ignore may reach the page as one class. */
export function wordsOn(element: HTMLElement): string[] {
  const words = `${element.className} ${element.dataset["redgreen"] ?? ""}`.match(/[^\s,]+/g);
  return words?.map(asWritten) ?? [];
}

export function wordsOf(block: Block): string[] {
  return ownElements(block).flatMap(wordsOn);
}

function labelsOn(element: HTMLElement): string[] {
  return wordsOn(element).flatMap((word) => LABEL.exec(word)?.[1] ?? []);
}

/** The name of the language that `element` states, which may be any. */
export function labelOn(element: HTMLElement): string | undefined {
  const labels = labelsOn(element);
  const { lang, language } = element.dataset;
  // A class such as `highlight-wrapper` looks like a label, so C and C++ come first.
  return (
    labels.find(languageNamed) ??
    lang ??
    language ??
    element.getAttribute("language") ??
    labels[0] ??
    [...wordsOn(element), element.lang].find(languageNamed)
  );
}

export function labelOf(block: Block): string | undefined {
  return ownElements(block).map(labelOn).find(Boolean);
}

export function isOutput(block: Block): boolean {
  const words = [labelOf(block)?.toLowerCase(), ...wordsOf(block)];
  return "output" in block.body.dataset || words.includes("output");
}

/** Doxygen also uses its markup to show source files, and the values of macros and variables. */
function isDoxygenExample(body: HTMLElement): boolean {
  const before = (body.closest(".doxygen-awesome-fragment-wrapper") ?? body).previousSibling;
  return (
    body.matches("div.fragment") &&
    !body.querySelector(".line > a[id^=l0], .line > a[name^=l0]") &&
    !(before instanceof Element && before.matches("b") && before.textContent.endsWith(":"))
  );
}

/** Whether the block says that it is C or C++, in one of the usual ways. */
export function isLabelled(block: Block): boolean {
  const label = labelOf(block);
  return label ? languageNamed(label) !== undefined : isDoxygenExample(block.body);
}
