// All of a learner's documents, wherever the browser has them.
import { joined } from "./details.js";
import { type CheckSaved, type Entry, LocalWork } from "./first-format.js";
import type { SavedDocument } from "./saved-document.js";
import { NOTHING } from "./snapshot.js";
import { DRAFT_PREFIX, type Store, type Summary } from "./store.js";

export class LearnersWork {
  readonly local: LocalWork;

  constructor(
    readonly store: Store,
    readonly check: CheckSaved,
  ) {
    this.local = new LocalWork(check);
  }

  keys(): string[] {
    const keys = new Set([...this.store.keys(), ...this.local.keys()]);
    return [...keys].filter((key) => !key.startsWith(DRAFT_PREFIX));
  }

  summary(key: string): Summary | undefined {
    const [stored, entry] = [this.store.summary(key), this.local.entry(key)];
    if (!entry) return stored;
    return {
      changed: stored?.changed ?? 0,
      hasFiles: entry.snapshot.size > 0 || stored?.hasFiles === true,
      details: joined(entry.details, stored?.details ?? {}),
    };
  }

  async open(key: string): Promise<SavedDocument> {
    const document = await this.store.document(key);
    if (this.local.entry(key)) await document.settled();
    this.local.moveInto(document);
    return document;
  }

  /** A document for the file of all work. Fails rather than leave out what cannot be read. */
  async entry(key: string): Promise<Entry> {
    const local = this.local.entry(key);
    if (local && !this.store.summary(key)) return local;
    const document = await this.open(key);
    const { snapshot, details } = document;
    if (document.hasFailed && document.isStored)
      throw new Error("the browser's storage cannot be read");
    return {
      snapshot,
      details,
      undo: (details.wasReset && (await beforeReset(document))) || NOTHING,
    };
  }
}

/** The files before the last Reset. */
export async function beforeReset(document: SavedDocument): Promise<Entry["undo"] | undefined> {
  const version = (await document.versions()).find(({ reason }) => reason === "reset");
  return version && document.filesOf(version);
}
