// Finds the blocks of code in a page, and reads their labels. The crate in pages/ finds the same ones.
import { GUTTER } from "./lines.js";

export const TAG = "redgreen-playground";

/** What holds a block's code. Doxygen has no `pre`. */
export const BODY = "pre, div.fragment";

/** The classes of what generators put around one block. */
const WRAPPER =
  /(^|\s)(highlight|language-|codehilite|sourceCode|chroma|code-toolbar|codeBlock|theme-code-block|literal-block-wrapper)/;
const NUMBERED_TABLE = ".highlighttable, .codehilitetable, .lntable, .rouge-table";
const LABEL = /^(?:language|lang|highlight(?:-source)?)-(.+)/;

export type Language = "c" | "cpp";

export interface Block {
  /** Its `pre`, or Doxygen's `div`. */
  body: HTMLElement;
  /** The outermost element that is this block's alone. */
  wrapper: HTMLElement;
}

export function languageNamed(name: string | null | undefined): Language | undefined {
  if (/^[ch]$/i.test(name ?? "")) return "c";
  return /^(cpp|c\+\+|cxx|cc|hpp|h\+\+|hxx|hh)$/i.test(name ?? "") ? "cpp" : undefined;
}

function isNumbers(body: Element): boolean {
  return body.closest(GUTTER) !== null;
}

/** Rouge has a table of two `pre`s inside a third. */
function isBody(element: Element): boolean {
  return !isNumbers(element) && !element.querySelector(BODY);
}

/** Whether `parent` has a block beside the one in `child`. It stops at the first, so a page costs linear time. */
function holdsAnother(parent: Element, child: Element): boolean {
  for (let other = parent.firstElementChild; other; other = other.nextElementSibling) {
    if (other === child) continue;
    if (other.matches(BODY) ? !isNumbers(other) : bodiesIn(other).length > 0) return true;
  }
  return false;
}

function wrapperOf(body: HTMLElement): HTMLElement {
  let wrapper = body.closest<HTMLElement>(NUMBERED_TABLE) ?? body;
  for (let parent = wrapper.parentElement; parent; parent = parent.parentElement) {
    const wraps =
      parent.matches("pre, code") ||
      (parent.matches("div, figure") &&
        (WRAPPER.test(parent.className) || parent.hasAttribute("data-redgreen")));
    if (!wraps || holdsAnother(parent, wrapper)) break;
    wrapper = parent;
  }
  return wrapper;
}

export function bodiesIn(root: ParentNode): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(BODY)].filter(isBody);
}

export function blockOf(body: HTMLElement): Block {
  return { body, wrapper: wrapperOf(body) };
}

/** The blocks that `element` is, is in, or holds. A selector may name any of these. */
export function bodiesAt(element: Element): HTMLElement[] {
  const inside = bodiesIn(element);
  if (inside.length > 0) return inside;
  const around = element.closest<HTMLElement>(BODY);
  return around && isBody(around) ? [around] : [];
}

/** The classes and marks on the block's own elements, innermost first. */
export function wordsOf({ body, wrapper }: Block): string[] {
  const words: string[] = [];
  let element: HTMLElement | null = body.querySelector<HTMLElement>(":scope > code") ?? body;
  for (; element; element = element === wrapper ? null : element.parentElement) {
    const label = element.dataset["lang"] ?? element.dataset["language"];
    if (label) words.push(...splitWords(`language-${label}`));
    words.push(...wordsOn(element));
  }
  return words;
}

export function wordsOn(element: HTMLElement): string[] {
  return splitWords(`${element.className} ${element.dataset["redgreen"] ?? ""}`);
}

/** A fence such as ```cpp,ignore may reach the page as one class. */
function splitWords(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function labelsIn(words: string[]): string[] {
  return words.flatMap((word) => LABEL.exec(word)?.[1] ?? []);
}

export function languageOf(words: string[]): Language | undefined {
  const labels = labelsIn(words);
  // highlight.js adds its guess as a bare class, which must not count against the author's label.
  return (labels.length > 0 ? labels : words).map(languageNamed).find(Boolean);
}

export function isOutput(block: Block): boolean {
  const words = wordsOf(block);
  return "output" in block.body.dataset || [...words, ...labelsIn(words)].includes("output");
}

/** Doxygen also uses its markup to show source files, and the values of macros and variables. */
function isDoxygenExample(body: HTMLElement): boolean {
  const before = body.previousSibling;
  return (
    body.matches("div.fragment") &&
    !body.querySelector(".line > a[id^=l0], .line > a[name^=l0]") &&
    !(before instanceof Element && before.matches("b") && /:$/.test(before.textContent))
  );
}

/** Whether the block says that it is C or C++, in one of the usual ways. */
export function isLabelled(block: Block): boolean {
  return languageOf(wordsOf(block)) !== undefined || isDoxygenExample(block.body);
}
