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
  labelOf,
  labelOn,
  TAG,
  wordsOf,
  wordsOn,
} from "./blocks.js";
import { codeOf } from "./hiding.js";
import { isCompileOnly, isMeantToFail, marksAmong, marksInComments } from "./marks.js";

const LIBRARY = "library=";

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
  /** From the word `library=NAME`. */
  library?: string;
  /** The output that is stated inside its element. */
  output?: Block;
}

/** From the attributes of embed.js's script. */
export const defaults: { language?: Language; library?: string } = {};

/** The bodies of the site's own blocks that a selector has made examples of. */
export const selected = new WeakSet<Element>();

function filesOf(blocks: Block[], language: Language | undefined): ExampleFile[] {
  const [first, later] =
    language === "c"
      ? [blockNames.firstInC, blockNames.laterInC]
      : [blockNames.first, blockNames.later];
  let isFirstTaken = false;
  return blocks.map((block, index) => {
    const { dataset, hidden } = block.body;
    const name = dataset["file"] ?? (isFirstTaken ? later.replace("#", `${index + 1}`) : first);
    isFirstTaken ||= name === first;
    const isHidden = Boolean(hidden) || "hidden" in dataset;
    return { name, text: codeOf(block), block, isHidden, isReadonly: "readonly" in dataset };
  });
}

function exampleFrom(files: ExampleFile[], words: string[]): Example {
  const inComments = files.flatMap(({ text }) => marksInComments(text));
  const library = words.find((word) => word.startsWith(LIBRARY))?.slice(LIBRARY.length);
  return { files, words: marksAmong(words), marks: marksAmong([...words, ...inComments]), library };
}

export function exampleOfBlock(block: Block): Example {
  const language = languageNamed(labelOf(block)) ?? defaults.language;
  return exampleFrom(filesOf([block], language), wordsOf(block));
}

function wordsOfElement(element: HTMLElement): string[] {
  const [expected, std] = [element.getAttribute("expect"), element.getAttribute("std")];
  let words = wordsOn(element);
  // The attribute counts for more than a class.
  if (expected) words = [...words.filter((word) => !/^(build-)?failed$/.test(word)), expected];
  if (std) words.push(`std=${std}`);
  const flags = ["compile-only", "continue", "ignore"].filter((name) => element.hasAttribute(name));
  return [...flags, ...words];
}

export function exampleOfElement(element: HTMLElement): Example {
  const blocks = bodiesIn(element).map(blockOf);
  const code = blocks.filter((block) => !isOutput(block));
  const unnamed = code.filter(({ body }) => !body.hasAttribute("data-file"));
  const language = [labelOn(element), ...unnamed.map(labelOf)].map(languageNamed).findLast(Boolean);
  const words = [...wordsOfElement(element), ...code.flatMap(wordsOf)];
  return { ...exampleFrom(filesOf(code, language), words), output: blocks.find(isOutput) };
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
    if (example.marks.includes("ignore") || isMeantToFail(example.marks)) continue;
    const source = lastSource(example);
    const mark = isCompileOnly(example.marks) ? "\n// redgreen: compile-only" : "";
    if (source) chain.push(source.text + mark);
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
