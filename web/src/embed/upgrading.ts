// Puts a playground beside each of the site's blocks that a selector names, and keeps up as the page changes.
import {
  type Block,
  blockOf,
  bodiesAt,
  bodiesIn,
  BODY,
  boxOf,
  isLabelled,
  isOutput,
  TAG,
} from "./blocks.js";
import { exampleOfBlock, selected } from "./example.js";
import { awaitsHydration, hideLines } from "./hiding.js";
import { Playground } from "./playground.js";
import { adoptPageStyles } from "./view.js";

const PAUSE_MS = 100;
const AUTOMATIC = /^\s*(auto)?\s*$/;
const BLOCK = "data-redgreen-block";

interface Upgraded {
  block: Block;
  /** The playground comes after this, and covers it. */
  anchor: HTMLElement;
  /** A block that is marked `ignore` has none. */
  playground?: Playground;
  /** A framework may keep a node for the next page's block. */
  path: string;
}

const selectors = new Set<string>();
/** By their bodies. */
const upgraded = new Map<HTMLElement, Upgraded>();
/** The bodies whose content has changed since the last scan. */
const changed = new Set<Element>();
const returned = new WeakSet<Playground>();
const observer = new MutationObserver(noteChanges);
let timer: number | undefined;

function bodiesMatching(selector: string): HTMLElement[] {
  const bodies = AUTOMATIC.test(selector)
    ? bodiesIn(document).filter((body) => isLabelled(blockOf(body)))
    : [...new Set([...document.querySelectorAll(selector)].flatMap(bodiesAt))];
  return bodies.filter((body) => !body.closest(TAG) && !isOutput(blockOf(body)));
}

function anchorOf(block: Block): HTMLElement {
  const box = boxOf(block);
  // MkDocs takes a block's annotations from the list that is its next sibling, so nothing may come between.
  const hasList = box.matches(".md-typeset .highlight:has(+ ol, + p:empty + ol)");
  return hasList ? (block.body.closest<HTMLElement>(".highlighttable") ?? block.body) : box;
}

function add(block: Block, isIgnored: boolean): void {
  const anchor = anchorOf(block);
  const entry: Upgraded = { block, anchor, path: location.pathname };
  upgraded.set(block.body, entry);
  selected.add(block.body);
  if (isIgnored) return hideLines(block);
  const cover = (isCovered: boolean): void => {
    if (entry.playground?.isConnected) anchor.setAttribute(BLOCK, isCovered ? "covered" : "");
    else anchor.removeAttribute(BLOCK);
  };
  entry.playground = Playground.beside({ block, cover });
  anchor.after(entry.playground);
}

function remove({ block, playground }: Upgraded): void {
  playground?.remove();
  upgraded.delete(block.body);
  selected.delete(block.body);
}

function update(body: HTMLElement): void {
  const block = blockOf(body);
  const known = upgraded.get(body);
  const isInPlace = known?.path === location.pathname && known.anchor === anchorOf(block);
  // A framework moves its own nodes, and leaves ours behind.
  if (isInPlace && known.playground && known.anchor.nextElementSibling !== known.playground)
    known.anchor.after(known.playground);
  if (isInPlace && !changed.has(body)) return;
  const isIgnored = exampleOfBlock(block).marks.includes("ignore");
  if (isInPlace && known.playground && !isIgnored) {
    known.playground.refresh();
    return;
  }
  if (known) remove(known);
  add(block, isIgnored);
}

function scan(): void {
  noteChanges(observer.takeRecords());
  clearTimeout(timer);
  timer = undefined;
  if (awaitsHydration()) return;
  const bodies = new Set([...selectors].flatMap(bodiesMatching));
  for (const [body, known] of upgraded) {
    // The playground beside it may keep a selector such as `pre:last-child` from matching again.
    if (body.isConnected && !changed.has(body)) bodies.add(body);
    if (!bodies.has(body)) remove(known);
  }
  for (const body of bodies) update(body);
  changed.clear();
  observer.takeRecords();
}

function hasBlock(node: Node): boolean {
  if (!(node instanceof Element)) return false;
  const named = [...selectors].filter((selector) => !AUTOMATIC.test(selector));
  return [BODY, ...named].some(
    (selector) => node.matches(selector) || node.querySelector(selector),
  );
}

/** Most changes of a page are to no block, and cost no scan. */
function noteChanges(records: MutationRecord[]): void {
  let isScanDue = false;
  for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
    const element = target instanceof Element ? target : target.parentElement;
    const body = element?.closest(BODY);
    if (body) changed.add(body);
    if (body || attributeName === "data-has-hydrated") isScanDue = true;
    else if (type !== "attributes") isScanDue ||= [...addedNodes, ...removedNodes].some(hasBlock);
    else if (element) isScanDue = noteRelabelling(element) || isScanDue;
  }
  if (isScanDue) timer ??= setTimeout(scan, PAUSE_MS);
}

/** Whether `element`, whose classes have changed, is the wrapper of a block. */
function noteRelabelling(element: Element): boolean {
  const body = element.matches("div, figure") && element.querySelector<HTMLElement>(BODY);
  if (!body || !blockOf(body).wrappers.some((wrapper) => wrapper === element)) return false;
  for (const each of bodiesIn(element)) changed.add(each);
  return true;
}

export function upgrade(selector: string): Playground[] {
  // A selector that is not valid throws here, and is not kept.
  const bodies = bodiesMatching(selector);
  selectors.add(selector);
  adoptPageStyles();
  observer.observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["class", "data-redgreen", "data-has-hydrated"],
  });
  scan();
  const playgrounds = bodies.flatMap((body) => upgraded.get(body)?.playground ?? []);
  const fresh = playgrounds.filter((playground) => !returned.has(playground));
  for (const playground of fresh) returned.add(playground);
  return fresh;
}
