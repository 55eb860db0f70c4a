// Makes an example of a <redgreen-playground>'s content, or of one of the site's own blocks.
import blockNames from "./block-names.json" with { type: "json" };
import type { Stated } from "../generated/page.js";
import {
  type Block,
  blockOf,
  bodiesIn,
  isLabelled,
  isOutput,
  type Language,
  languageNamed,
  languageOf,
  TAG,
  wordsOf,
  wordsOn,
} from "./blocks.js";
import { codeOf } from "./hiding.js";
import { marksAmong, marksInComments } from "./marks.js";

export interface ExampleFile {
  name: string;
  /** With its hidden lines and marks. */
  text: string;
  block: Block;
  isHidden: boolean;
  isReadonly: boolean;
}

export interface Example {
  files: ExampleFile[];
  /** The marks on its elements. */
  words: string[];
  /** Those, and the marks in its comments. */
  marks: string[];
  /** The output that is stated inside its element. */
  output?: Block;
}

/** From the attributes of embed.js's script. */
export const defaults: { language?: Language; library?: string } = {};

/** The bodies of the site's own blocks that a selector has made examples of. */
export const selected = new WeakSet<Element>();

function exampleFrom(blocks: Block[], ownWords: string[], language: Language | undefined): Example {
  const files: ExampleFile[] = [];
  const names = new Set<string>();
  const words = [...ownWords];
  blocks.forEach((block, index) => {
    const { dataset, hidden } = block.body;
    const blockWords = wordsOf(block);
    const [first, later] =
      (languageOf(blockWords) ?? language) === "c"
        ? [blockNames.firstInC, blockNames.laterInC]
        : [blockNames.first, blockNames.later];
    const name = dataset["file"] ?? (names.has(first) ? later.replace("#", `${index + 1}`) : first);
    const isHidden = Boolean(hidden) || "hidden" in dataset;
    names.add(name);
    words.push(...blockWords);
    files.push({ name, text: codeOf(block), block, isHidden, isReadonly: "readonly" in dataset });
  });
  const inComments = files.flatMap(({ text }) => marksInComments(text));
  return {
    files,
    words: marksAmong(words),
    marks: marksAmong([...words, ...inComments]),
  };
}

export function exampleOfBlock(block: Block): Example {
  return exampleFrom([block], [], defaults.language);
}

export function exampleOfElement(element: HTMLElement): Example {
  const words = wordsOn(element);
  words.push(
    ...["compile-only", "continue", "ignore"].filter((name) => element.hasAttribute(name)),
  );
  words.push(element.getAttribute("expect") ?? "");
  if (element.hasAttribute("std")) words.push(`std=${element.getAttribute("std")}`);
  const blocks = bodiesIn(element).map(blockOf);
  const code = blocks.filter((block) => !isOutput(block));
  const example = exampleFrom(code, words, languageNamed(element.getAttribute("language")));
  return { ...example, output: blocks.find(isOutput) };
}

function lastSource({ files }: Example): ExampleFile | undefined {
  return files.findLast(({ name }) => /\.(c|cc|cpp|cxx|c\+\+)$/i.test(name));
}

/** The texts that an example goes on from, oldest first. `bodies` are all those above it. */
function chainIn(bodies: HTMLElement[]): string[] {
  const chain: string[] = [];
  let lastElement: HTMLElement | null = null;
  for (const body of bodies.toReversed()) {
    const [element, block] = [body.closest(TAG), blockOf(body)];
    if (element && element === lastElement) continue;
    if (!element && (isOutput(block) || !(selected.has(body) || isLabelled(block)))) continue;
    lastElement = element;
    const example = element ? exampleOfElement(element) : exampleOfBlock(block);
    if (example.marks.includes("ignore")) continue;
    chain.push(lastSource(example)?.text ?? "");
    if (!example.marks.includes("continue")) break;
  }
  return chain.reverse();
}

/** `place` is the example's element, or its block's body. This reads the whole page, so it is not for each block. */
export function statedOf(example: Example, place: Element): Stated {
  const bodies = bodiesIn(document).filter((body) => !place.contains(body));
  const isBelow = (body: Element): boolean =>
    Boolean(place.compareDocumentPosition(body) & Node.DOCUMENT_POSITION_FOLLOWING);
  const next = bodies.find(isBelow);
  const above = next ? bodies.slice(0, bodies.indexOf(next)) : bodies;
  const following = next && !next.closest(TAG) ? blockOf(next) : undefined;
  const output = example.output ?? (following && isOutput(following) ? following : undefined);
  return {
    words: example.words,
    earlier: example.marks.includes("continue") ? chainIn(above) : [],
    output: output ? codeOf(output) : null,
  };
}
