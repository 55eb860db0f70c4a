// The stack and the heap as boxes. All is text that a screen reader gets, and a pointer names what it points to.
import { element } from "../browser/dom.js";
import type { Block, Frame, State, Target, Value } from "../generated/stepper.js";
import { type Arrow, arrowCanvas, drawArrows } from "./arrows.js";
import { Group } from "./layout.js";

/** As in stepping.css. */
const BOX_WIDTH = 156;
const STACK_WIDTH = 260;
const LAST_CHANGE = "Where was this last changed?";

/** Something in view that a pointer can lead to. */
interface Shown {
  value: Value;
  label: string;
  element: HTMLElement;
}

export class Picture {
  readonly element = element("div", "picture");
  private readonly canvas = arrowCanvas();
  private readonly groups = new Map<string, { layout: Group; height: number }>();
  private shown: Shown[] = [];
  private pointers: { value: Value; target: Target; element: HTMLElement }[] = [];
  private arrows: Arrow[] = [];

  /** `ask` is told the path of a value whose last change is wanted. */
  constructor(private readonly ask: (path: number[], label: string) => void) {
    Object.assign(this.element, {
      role: "group",
      ariaLabel: "The stack and the heap",
      tabIndex: 0,
    });
    new ResizeObserver(() => drawArrows(this.arrows, this.canvas)).observe(this.element);
  }

  show({ frames, globals, heap, has_more_blocks }: State): void {
    const hadFocus = this.element.contains(document.activeElement);
    this.shown = [];
    this.pointers = [];
    let index = 0;
    const rows = (values: Value[]): HTMLElement[] =>
      values.map((value) => this.row(value, [index++], value.name));
    const boxes = frames
      .flatMap((frame, at) => this.frame(frame, rows(frame.variables), frames[at + 1], at === 0))
      .reverse();
    if (globals.length > 0)
      boxes.unshift(
        element(
          "section",
          "frame",
          element("h4", "", "Globals"),
          element("div", "fields", ...rows(globals)),
        ),
      );
    // A box is narrow, and the test's own file needs no name.
    const brief = (note: string): string => note.replace(` ${frames.at(-1)?.file}:`, " line ");
    const groups = this.heap(
      heap.map((block) => ({ ...block, note: brief(block.note) })),
      index,
    );
    const more = has_more_blocks
      ? [element("p", "aside", "There are more blocks than are shown.")]
      : [];
    const stack = element("div", "stack", element("h3", "", "Stack"), ...boxes);
    this.element.replaceChildren(
      element(
        "div",
        "sheet",
        stack,
        element("div", "heap", element("h3", "", "Heap"), ...groups.map(([, own]) => own), ...more),
        this.canvas,
      ),
    );
    this.arrows = this.pointers.flatMap((pointer) =>
      this.connect(pointer.value, pointer.target, pointer.element),
    );
    // What lies below a group must not move up when that shrinks.
    for (const [group, own] of groups) group.height = Math.max(group.height, own.offsetHeight);
    drawArrows(this.arrows, this.canvas);
    if (hadFocus) this.element.focus();
  }

  /** In reverse: the frame, and then what is left out between it and the next outer one. */
  private frame(
    frame: Frame,
    rows: HTMLElement[],
    outer: Frame | undefined,
    isInnermost: boolean,
  ): HTMLElement[] {
    const title = element(
      "h4",
      "",
      frame.function,
      element("span", "aside", ` line ${frame.line}`),
    );
    const box = element(
      "section",
      isInnermost ? "frame innermost" : "frame",
      title,
      element("div", "fields", ...rows),
    );
    const between = outer ? frame.depth - outer.depth - 1 : 0;
    return between > 0
      ? [box, element("p", "aside", `${between.toLocaleString("en")} more calls`)]
      : [box];
  }

  private heap(blocks: Block[], firstIndex: number): [{ height: number }, HTMLElement][] {
    const width = Math.max(2, Math.floor((this.element.clientWidth - STACK_WIDTH) / BOX_WIDTH));
    for (const { value } of blocks)
      if (!this.groups.has(value.type))
        this.groups.set(value.type, { layout: new Group(width), height: 0 });
    return [...this.groups].flatMap(([type, group]) => {
      const own = blocks.filter(({ value }) => value.type === type);
      if (own.length === 0) return [];
      group.layout.arrange(own);
      const boxes = own.map((block) =>
        this.block(block, group.layout, firstIndex + blocks.indexOf(block)),
      );
      const grid = element(
        "div",
        group.layout.isTree ? "group-of-blocks as-tree" : "group-of-blocks",
        ...boxes,
      );
      grid.style.minHeight = `${group.height}px`;
      return [[group, grid]];
    });
  }

  private block({ value, fate, note }: Block, layout: Group, index: number): HTMLElement {
    const label = `${value.type} #${layout.numberOf(value.address)}`;
    const box = element(
      "section",
      `block ${fate}${value.is_sequence ? " wide" : ""}`,
      element("h4", "", label),
    );
    this.shown.push({ value, label, element: box });
    box.append(
      fate === "freed"
        ? this.leaf(value, [index], label, note)
        : this.content(value, [index], label),
    );
    if (fate === "leaked") box.append(element("p", "note", note));
    const { row, column } = layout.cellOf(value.address);
    box.style.gridArea = `${row + 1} / ${column + 1} / span 1 / span 2`;
    box.dataset["address"] = String(value.address);
    return box;
  }

  private row(value: Value, path: number[], label: string, className = "field"): HTMLElement {
    const name = element(value.parts.length > 0 ? "button" : "span", "name", value.name);
    name.title = value.parts.length > 0 ? `${value.type}\n${LAST_CHANGE}`.trim() : value.type;
    if (value.parts.length > 0) name.onclick = (): void => this.ask(path, label);
    // The whole comes before its parts, so that a pointer to both leads to the whole.
    const entry: Shown = { value, label, element: name };
    this.shown.push(entry);
    entry.element = this.content(value, path, label);
    const row = element("div", className, name, entry.element);
    row.dataset["name"] = label;
    return row;
  }

  private content(value: Value, path: number[], label: string): HTMLElement {
    if (value.parts.length === 0)
      return this.leaf(value, path, label, value.is_unset ? "unset" : value.text);
    const parts = value.parts.map((part, index) =>
      value.is_sequence
        ? this.row(part, [...path, index], `${label}[${part.name}]`, "cell")
        : this.row(part, [...path, index], `${label}.${part.name}`),
    );
    const more =
      value.more > 0 ? [element("span", "aside", `${value.more.toLocaleString("en")} more`)] : [];
    return element("div", value.is_sequence ? "cells" : "fields", ...parts, ...more);
  }

  private leaf(value: Value, path: number[], label: string, text: string): HTMLElement {
    const leaf = element("button", "value", element("span", "", text));
    leaf.classList.toggle("unset", value.is_unset);
    leaf.classList.toggle("changed", value.is_changed);
    if (value.is_changed) leaf.append(element("span", "unseen", " (just changed)"));
    leaf.title = LAST_CHANGE;
    leaf.onclick = (): void => this.ask(path, label);
    if (value.target) this.pointers.push({ value, target: value.target, element: leaf });
    return leaf;
  }

  /** Names what a pointer leads to, and gives its arrow if that is in view. */
  private connect(value: Value, { address, size, fate }: Target, from: HTMLElement): Arrow[] {
    const covering = this.shown.filter(
      (own) =>
        own.value !== value &&
        own.value.address <= address &&
        address < own.value.address + own.value.size,
    );
    const found =
      covering.find((own) => own.value.address === address && own.value.size === size) ??
      covering.at(-1);
    const isAddress = value.text.startsWith("0x");
    if (fate !== "live") from.classList.add("lost");
    // Among boxes of one type, the number says enough.
    const isKin =
      found?.element.matches(".block") &&
      found.element.parentElement === from.closest(".group-of-blocks");
    const label = isKin ? found?.label.replace(/.* #/, "#") : found?.label;
    if (isAddress)
      from.firstElementChild?.replaceChildren(
        found ? `→ ${label}${fate === "live" ? "" : ` (${fate})`}` : value.text,
      );
    else if (found) from.append(element("span", "unseen", ` (refers to ${found.label})`));
    return found ? [{ from, to: found.element, fate }] : [];
  }
}
