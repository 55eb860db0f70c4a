// The lines of code in a highlighter's markup. No style is consulted, since a block in a closed tab has none.

/** A column of line numbers beside the code. */
export const GUTTER =
  "td.linenos, .linenodiv, td.gutter, .rouge-gutter, .lntd:first-child, pre.lineno, .line-numbers-rows";

const NUMBER =
  ".linenos, .lineno, .ln, .lnt, .line-number, .linenumber, .gutter, .hljs-ln-numbers, [class*=codeLineNumber]";

/** Copy buttons, MkDocs's annotations, Doxygen's tooltips and summaries of folds, and our own controls. */
const NOT_CODE = `${GUTTER}, button, script, style, template, svg, [hidden], .buttons,
  .copybtn, .copy-button, .md-clipboard, .md-code__nav, .md-annotation, 
  .clipboard, .ttc, .foldclosed, redgreen-playground`;

/** These end a line, with or without a line break in them or after them. */
const LINE = "div, p, tr, li, .line, .token-line, .code-line";

/** Some of a text node's characters. */
export interface Piece {
  node: Text;
  start: number;
  end: number;
}

export interface Line {
  /** Without its line break. */
  text: string;
  /** Where the text is, and then its line break, if that is a character. */
  pieces: Piece[];
  /** Those that are wholly on this line. */
  elements: Element[];
  /** mdBook hides it, and has a button that shows it. */
  isBoring: boolean;
}

function emptyLine(): Line {
  return { text: "", pieces: [], elements: [], isBoring: false };
}

class LineReader {
  readonly lines: Line[] = [];
  #line = emptyLine();
  /** The last line ended with its element, so a line break that comes next is that line's too. */
  #awaitsBreak = false;

  constructor(
    private readonly textOf: (node: Text) => string,
    private readonly readsNumbers: boolean,
  ) {}

  read(root: Element): Line[] {
    this.#readChildren(root, false);
    if (this.#line.text || !this.#awaitsBreak) this.#endLine();
    return this.lines;
  }

  #endLine(): void {
    this.lines.push(this.#line);
    this.#line = emptyLine();
    this.#awaitsBreak = false;
  }

  #readChildren(parent: Element, isBoring: boolean): void {
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      if (child instanceof Text) this.#readText(child, isBoring);
      else if (child instanceof Element && !child.matches(NOT_CODE))
        this.#readElement(child, isBoring || child.classList.contains("boring"));
    }
  }

  #readText(node: Text, isBoring: boolean): void {
    let start = 0;
    for (const part of this.textOf(node).match(/[^\n]*\n|[^\n]+/g) ?? []) {
      const piece = { node, start, end: (start += part.length) };
      if (part === "\n" && this.#awaitsBreak) {
        this.lines.at(-1)?.pieces.push(piece);
        // Outside a `pre`, as in Doxygen's blocks, no line break between elements is seen.
        this.#awaitsBreak = !node.parentElement?.closest("pre");
        continue;
      }
      this.#awaitsBreak = false;
      this.#line.pieces.push(piece);
      this.#line.isBoring ||= isBoring;
      this.#line.text += part.replace("\n", "").replaceAll("\u00a0", " ");
      // Docusaurus may fill an empty line with a line break, and still ends it with a <br>.
      if (part.endsWith("\n") && !node.parentElement?.closest(".token-line")) this.#endLine();
    }
  }

  #readElement(element: Element, isBoring: boolean): void {
    if (element.matches(NUMBER) && !this.readsNumbers) {
      this.#line.elements.push(element);
      return;
    }
    if (element.localName === "br") {
      this.#line.elements.push(element);
      this.#endLine();
      return;
    }
    const isLine = element.matches(LINE) && !element.parentElement?.closest("td.hljs-ln-code");
    if (isLine) {
      if (this.#line.text.trim()) this.#endLine();
      else Object.assign(this.#line, { text: "", pieces: [] });
      this.#awaitsBreak = false;
    }
    const [line, count] = [this.#line, this.lines.length];
    this.#readChildren(element, isBoring);
    if (isLine && (this.#line === line || this.#line.text.trim())) {
      // Doxygen fills an empty line with a space.
      if (line.text === " ") line.text = "";
      this.#endLine();
      this.#awaitsBreak = true;
    }
    const isOnOneLine =
      this.#line === line || (this.lines.length === count + 1 && !this.#line.text);
    if (isOnOneLine) line.elements.push(element);
  }
}

/** `textOf` gives a node's text as the site wrote it. Code that ends in a line break has an empty last line. */
export function linesOf(body: Element, textOf: (node: Text) => string): Line[] {
  const [code, ...others] = body.querySelectorAll(":scope > code");
  return new LineReader(textOf, false).read(code && others.length === 0 ? code : body);
}

/** The lines of a column of numbers. */
export function numbersOf(gutter: Element, textOf: (node: Text) => string): Line[] {
  if (gutter.matches(".line-numbers-rows"))
    return [...gutter.children].map((row) => ({ ...emptyLine(), elements: [row] }));
  return new LineReader(textOf, true).read(gutter.querySelector("pre") ?? gutter);
}
