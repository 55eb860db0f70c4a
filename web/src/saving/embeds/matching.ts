// Finds the examples of an earlier page in the present one. The surest signs come first, and no two get the same example.
import { type Entry, likeness } from "./outline.js";

/** An example that has changed and moved must have this much in common with what it was. */
const LEAST_LIKENESS = 0.5;
/** What the same place, or the same text above, adds to the likeness. */
const BONUS = 0.25;

/** The indices of each key. An entry whose key is empty is left out. */
function indicesBy(entries: Entry[], keyOf: (entry: Entry) => string): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [index, entry] of entries.entries()) {
    const key = keyOf(entry);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(index);
  }
  groups.delete("");
  return groups;
}

function best(indices: number[], score: (index: number) => number): number | undefined {
  let [found, highest]: [number | undefined, number] = [undefined, 0];
  for (const index of indices) {
    const value = score(index);
    if (value > highest) [found, highest] = [index, value];
  }
  return found;
}

export class Matching {
  /** From an index in `before` to one in `now`. */
  private readonly pairs = new Map<number, number>();
  private readonly taken = new Set<number>();

  /** `hasSameAddress` is false if the two may be different pages, as they have different anchors. */
  constructor(
    private readonly before: Entry[],
    private readonly now: Entry[],
    private readonly hasSameAddress: boolean,
  ) {
    this.pairUnique(({ id, text }) => id && `${text} ${id}`);
    this.pairUnique(({ text }) => text);
    this.pairUnique(({ id }) => id);
    this.pairUnique(({ lead, text }) => `${text} ${lead}`);
    const certain = [...this.pairs];
    for (const step of [1, -1])
      for (const [old, present] of certain) this.pairNeighbours(old, present, step);
    this.pairNeighbours(-1, -1, 1);
    this.pairNeighbours(before.length, now.length, -1);
    this.pairTwinsInOrder();
  }

  /** Where the example is that was at `old`, changed or not. */
  find(old: number): number | undefined {
    const known = this.pairs.get(old);
    if (known !== undefined) return known;
    const places = this.unchangedPlaces();
    const score = (from: number, to: number): number => {
      const [one, other] = [this.before[from], this.now[to]];
      if (!one || !other || (one.id && other.id && one.id !== other.id)) return 0;
      const [shared, hasSamePlace] = [likeness(one, other), places.get(from) === to];
      if (!hasSamePlace && shared < LEAST_LIKENESS) return 0;
      return shared + (hasSamePlace ? BONUS : 0) + (one.lead === other.lead ? BONUS : 0);
    };
    const added = [...this.now.keys()].filter((index) => !this.taken.has(index));
    const gone = [...this.before.keys()].filter((index) => !this.pairs.has(index));
    const found = best(added, (to) => score(old, to));
    return found !== undefined && best(gone, (from) => score(from, found)) === old
      ? found
      : undefined;
  }

  private pair(old: number, present: number): boolean {
    if (this.pairs.has(old) || this.taken.has(present)) return false;
    this.pairs.set(old, present);
    this.taken.add(present);
    return true;
  }

  private pairUnique(keyOf: (entry: Entry) => string): void {
    const now = indicesBy(this.now, keyOf);
    for (const [key, [old, twin]] of indicesBy(this.before, keyOf)) {
      const [present, presentTwin] = now.get(key) ?? [];
      if (old !== undefined && present !== undefined && (twin ?? presentTwin) === undefined)
        this.pair(old, present);
    }
  }

  /** Goes on from a pair for as long as the texts are the same. */
  private pairNeighbours(old: number, present: number, step: number): void {
    for (let distance = step; ; distance += step) {
      const [one, other] = [this.before[old + distance], this.now[present + distance]];
      if (!one || one.text !== other?.text || !this.pair(old + distance, present + distance))
        return;
    }
  }

  private pairTwinsInOrder(): void {
    const now = indicesBy(this.now, ({ text }) => text);
    for (const [text, twins] of indicesBy(this.before, ({ text }) => text)) {
      const gone = twins.filter((index) => !this.pairs.has(index));
      const added = now.get(text)?.filter((index) => !this.taken.has(index)) ?? [];
      for (const [number, old] of gone.entries()) {
        const present = added[number];
        if (present !== undefined) this.pair(old, present);
      }
    }
  }

  /** Where there are as many unknown examples between two known ones as there were, each has its old place. */
  private unchangedPlaces(): Map<number, number> {
    const places = new Map<number, number>();
    if (!this.hasSameAddress && this.pairs.size === 0) return places;
    let [start, shift] = [0, 0];
    for (let end = 0; end <= this.before.length; end++) {
      const present = end === this.before.length ? this.now.length : this.pairs.get(end);
      if (present === undefined) continue;
      if (present - end === shift)
        for (let old = start; old < end; old++) places.set(old, old + shift);
      [start, shift] = [end + 1, present - end];
    }
    return places;
  }
}
