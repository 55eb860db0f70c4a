// Finds a reader's saved edits of an embedded example, though its page may have changed. Only an embed loads this.
//
// Each version of an example has a document. That is saved with an outline of the page, as it was at the last visit.
import type { LearnersWork } from "../learners-work.js";
import type { SavedDocument } from "../saved-document.js";
import { Matching } from "./matching.js";
import { type Entry, entryOf, quickHash } from "./outline.js";
import { type PageAddress, pageAddress, pathOf } from "./page-address.js";
import type { Place } from "./place.js";

const FORMAT = 1;
/** How many examples on each side are saved with an edit. */
const NEIGHBOURS = 100;
/** How many edits of an example's other versions join its history at once. */
const INHERITED_LIMIT = 20;

/** The JSON in a document's `details.place`. */
interface SavedPlace extends PageAddress {
  format: typeof FORMAT;
  outline: Entry[];
  index: number;
  /** The fingerprint of all that the author gave. */
  version: string;
  /** The edits of other versions up to this time are in its history. */
  inherited: number;
}

/** A document of the example that is being opened. */
interface Candidate {
  key: string;
  changed: number;
  hasFiles: boolean;
  isSameVersion: boolean;
  inherited: number;
}

export interface Found {
  document: SavedDocument;
  /** For its details. */
  place?: string;
  /** Whether an edit of another version has just joined its history. */
  hasInherited: boolean;
}

class Example {
  readonly page: PageAddress;
  readonly outline: Entry[];
  readonly index: number;

  constructor(
    place: Place,
    readonly version: string,
  ) {
    this.page = pageAddress(place.address, place.hasAnchor);
    this.outline = place.examples.map(entryOf);
    this.index = place.index;
  }

  /** Two tabs on one page make the same, and so share a document. */
  newKey(): string {
    const { path, route } = this.page;
    const outline = quickHash(JSON.stringify(this.outline)).toString(16);
    return `embed ${path}${route} ${this.index}@${outline} ${this.version}`;
  }

  toSave(inherited: number): string {
    const start = Math.max(this.index - NEIGHBOURS, 0);
    const outline = this.outline.slice(start, this.index + NEIGHBOURS + 1);
    const { page, version } = this;
    return JSON.stringify({
      format: FORMAT,
      ...page,
      outline,
      index: this.index - start,
      version,
      inherited,
    } satisfies SavedPlace);
  }

  wasAt({ format, path, route, anchor, outline, index }: SavedPlace): boolean {
    if (format !== FORMAT || path !== this.page.path || route !== this.page.route) return false;
    return (
      new Matching(outline, this.outline, anchor === this.page.anchor).find(index) === this.index
    );
  }

  /** For a document with no place, whose key is `embed ADDRESS ID-OR-INDEX FINGERPRINT`. */
  versionUnder(key: string): "same" | "other" | undefined {
    const [, address = "", name = "", text] = /^embed (\S+) (.*) (\w+)$/s.exec(key) ?? [];
    if (pathOf(address) !== this.page.path) return undefined;
    const named = this.outline.findIndex(({ id }, index) => (id || String(index)) === name);
    const same = [...this.outline.keys()].filter((index) => this.outline[index]?.text === text);
    if (same.length > 0)
      return (same.includes(named) ? named : same[0]) === this.index ? "same" : undefined;
    // Such a key does not say which route it was of.
    return named === this.index && !this.page.route ? "other" : undefined;
  }
}

export class EmbedsWork {
  private place?: Place;

  constructor(private readonly work: LearnersWork) {}

  setPlace(place: Place): void {
    this.place = place;
  }

  /** `key` is the Rust half's, which ends with the example's version. */
  async open(key: string): Promise<Found> {
    if (!this.place || !key.startsWith("embed "))
      return { document: await this.work.open(key), hasInherited: false };
    const example = new Example(this.place, key.slice(key.lastIndexOf(" ") + 1));
    const candidates = this.work
      .keys()
      .flatMap((other) => this.candidate(other, example) ?? [])
      .sort((a, b) => a.changed - b.changed);
    const own = candidates.findLast(({ isSameVersion }) => isSameVersion);
    const document = await this.work.open(own?.key ?? example.newKey());
    let inherited = own?.inherited ?? -1;
    const edits = candidates.filter(
      (other) => other !== own && other.hasFiles && other.changed > inherited,
    );
    for (const edit of edits.slice(-INHERITED_LIMIT)) {
      const earlier = await this.work.open(edit.key);
      document.keep("earlier-example", undefined, earlier.snapshot);
      inherited = Math.max(inherited, edit.changed, earlier.changed);
    }
    const place = example.toSave(inherited);
    if ((own || edits.length > 0) && place !== document.details.place)
      document.change(document.snapshot, { place });
    return { document, place, hasInherited: edits.length > 0 };
  }

  private candidate(key: string, example: Example): Candidate | undefined {
    const summary = key.startsWith("embed ") ? this.work.summary(key) : undefined;
    if (!summary) return undefined;
    const { changed, hasFiles, details } = summary;
    if (!details.place) {
      const version = example.versionUnder(key);
      return (
        version && { key, changed, hasFiles, isSameVersion: version === "same", inherited: changed }
      );
    }
    try {
      const place = JSON.parse(details.place) as SavedPlace;
      if (!example.wasAt(place)) return undefined;
      return {
        key,
        changed,
        hasFiles,
        isSameVersion: place.version === example.version,
        inherited: place.inherited,
      };
    } catch {
      // A file of all work can have anything there. The document stays, and is in the next such file.
      return undefined;
    }
  }
}
