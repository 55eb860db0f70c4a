// Gives each block a cell among those of its type. A box keeps its cell from step to step, and only a tree that
// gains a link is laid out anew.
import type { Block, Value } from "../generated/stepper.js";

export interface Cell {
  row: number;
  /** In half boxes, so that a tree's neighbours can overlap. */
  column: number;
}

interface Link {
  from: number;
  to: number;
  name: string;
}

const BACK_LINK = /parent|prev|back|^up/i;
const TREE_LINK = /left|right|child/i;
/** So many cells may stand empty before the rest close up. */
const SPARE_CELLS = 12;

function pointersIn(value: Value, path = ""): { name: string; address: number }[] {
  const own = value.target ? [{ name: path, address: value.target.address }] : [];
  return own.concat(
    value.parts.flatMap((part) => pointersIn(part, path ? `${path}.${part.name}` : part.name)),
  );
}

/** The links among the blocks, but for those that only lead back. */
function linksOf(blocks: Block[]): Link[] {
  const addresses = new Set(blocks.map(({ value }) => value.address));
  const links = blocks.flatMap(({ value }) =>
    pointersIn(value).map(({ name, address }) => ({ from: value.address, to: address, name })),
  );
  return links.filter(
    ({ from, to, name }) => addresses.has(to) && from !== to && !BACK_LINK.test(name),
  );
}

const keyOf = ({ from, to, name }: Link): string => `${from} ${name} ${to}`;

export class Group {
  isTree = false;
  /** In the order in which the blocks were first seen. */
  private readonly numbers = new Map<number, number>();
  private cells = new Map<number, Cell>();
  private links = new Set<string>();

  /** `width` is how many boxes fit in a row. */
  constructor(private readonly width: number) {}

  numberOf(address: number): number {
    return this.numbers.get(address) ?? 0;
  }

  cellOf(address: number): Cell {
    return this.cells.get(address) ?? { row: 0, column: 0 };
  }

  arrange(blocks: Block[]): void {
    const links = linksOf(blocks);
    const wasTree = this.isTree;
    const forks = (link: Link): boolean =>
      links.some((other) => other.from === link.from && other.to !== link.to);
    this.isTree ||= links.some((link) => TREE_LINK.test(link.name) || forks(link));
    const addresses = blocks
      .map(({ value }) => value.address)
      .sort((a, b) => (this.numbers.get(a) ?? Infinity) - (this.numbers.get(b) ?? Infinity) || 0);
    const walk = this.walk(addresses, links);
    const isKnown =
      addresses.every((address) => this.cells.has(address)) &&
      links.every((link) => this.links.has(keyOf(link)));
    if (this.isTree && !(wasTree && isKnown)) {
      this.cells = walk;
      this.links = new Set(links.map(keyOf));
    } else if (!this.isTree) {
      this.addToRow([...walk.keys()]);
    }
  }

  private addToRow(addresses: number[]): void {
    if (this.cells.size > addresses.length + SPARE_CELLS) this.cells.clear();
    for (const address of addresses.filter((own) => !this.cells.has(own))) {
      this.cells.set(address, {
        row: Math.floor(this.cells.size / this.width),
        column: 2 * (this.cells.size % this.width),
      });
    }
  }

  /** Follows the links from each root, numbers what is new, and gives the cells of a tree, from left to right. */
  private walk(addresses: number[], links: Link[]): Map<number, Cell> {
    const cells = new Map<number, Cell>();
    const seen = new Set<number>();
    const visit = (address: number, row: number): void => {
      if (seen.has(address)) return;
      seen.add(address);
      if (!this.numbers.has(address)) this.numbers.set(address, this.numbers.size + 1);
      const own = links.filter(({ from }) => from === address);
      const isLeft = ({ name }: Link, index: number): boolean =>
        /left/i.test(name) || (!/right/i.test(name) && index < own.length >> 1);
      for (const { to } of own.filter(isLeft)) visit(to, row + 1);
      cells.set(address, { row, column: cells.size });
      for (const { to } of own) visit(to, row + 1);
    };
    const roots = addresses.filter((address) => links.every(({ to }) => to !== address));
    for (const address of [...roots, ...addresses]) visit(address, 0);
    return cells;
  }
}
