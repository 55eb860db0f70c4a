// Format 1 of saved work: one JSON text for each document. The file of all work has it, and so may localStorage.
import type { Saved } from "../generated/page.js";
import { getLocal, localKeys, removeLocal } from "../storage/local-storage.js";
import type { Details } from "./details.js";
import type { SavedDocument } from "./saved-document.js";
import { isSame, NOTHING, type Snapshot } from "./snapshot.js";
import { type KeptVersion, newId } from "./versions.js";
import { snapshotOf, workOf } from "./work.js";

const FORMAT = 1;
/** Every document's place is read when the page starts. */
const PLACE_LIMIT = 100_000;
const PREFIX = "redgreen ";

export interface Entry {
  snapshot: Snapshot;
  /** The files before the last reset, deletion or replacement. */
  undo: Snapshot;
  details: Details;
}

/** The Rust half's reading of a `Saved`, with the defaults filled in, if its names, sizes and types are right. */
export type CheckSaved = (json: string) => string | undefined;

function checked(saved: object, check: CheckSaved): Saved | undefined {
  const text = check(JSON.stringify(saved));
  return text === undefined ? undefined : (JSON.parse(text) as Saved);
}

/** There is none if it is damaged, or of another format. */
export function readEntry(value: unknown, check: CheckSaved): Entry | undefined {
  const { format, work, undo, progress, active, title, address, place } = Object(value) as Record<
    string,
    unknown
  >;
  if (format !== FORMAT) return undefined;
  const [saved, earlier] = [
    checked({ work, progress, active }, check),
    checked({ work: undo }, check),
  ];
  if (!saved || !earlier) return undefined;
  const wasReset = !saved.work && earlier.work !== null;
  const details: Details = { progress: saved.progress, active: saved.active, wasReset };
  if (typeof title === "string") details.title = title.slice(0, 200);
  if (typeof address === "string" && address.startsWith("#")) details.address = address;
  if (typeof place === "string" && place.length <= PLACE_LIMIT) details.place = place;
  return { snapshot: snapshotOf(saved.work), undo: snapshotOf(earlier.work), details };
}

export function writeEntry({ snapshot, undo, details }: Entry): object {
  const { progress = {}, active = "", title, address, place } = details;
  return {
    format: FORMAT,
    work: workOf(snapshot),
    undo: workOf(undo),
    progress,
    active,
    title,
    address,
    place,
  };
}

function undoAsVersions({ undo, details }: Entry): KeptVersion[] {
  if (undo.size === 0) return [];
  const reason = details.wasReset ? "reset" : "overwrite";
  return [{ id: newId(), time: Date.now(), reason, snapshot: undo }];
}

/**
 * The work in localStorage. A document moves to the database when it is opened, and no sooner, because another site at
 * this origin may have an older Redgreen, which looks for its own work here.
 */
export class LocalWork {
  private readonly read = new Map<string, { text: string; entry?: Entry; isMoving?: boolean }>();
  private readonly movedUndo = new Map<string, Snapshot>();

  constructor(private readonly check: CheckSaved) {}

  keys(): string[] {
    const keys = localKeys(PREFIX).map((key) => key.slice(PREFIX.length));
    return keys.filter((key) => this.entry(key));
  }

  entry(key: string): Entry | undefined {
    const text = getLocal(PREFIX + key);
    if (text === undefined) return undefined;
    if (this.read.get(key)?.text !== text) this.read.set(key, { text, entry: this.parse(text) });
    return this.read.get(key)?.entry;
  }

  /** Where work lies that cannot be read. It is left there. */
  unreadable(key: string): string | undefined {
    return getLocal(PREFIX + key) !== undefined && !this.entry(key) ? PREFIX + key : undefined;
  }

  /** Gives whether there was anything to move. */
  moveInto(document: SavedDocument): boolean {
    const [entry, found] = [this.entry(document.key), this.read.get(document.key)];
    if (!entry || !found || found.isMoving) return false;
    found.isMoving = true;
    // It is the later, unless it has been waiting for room while the work went on.
    const changed = document.isStored ? Date.now() : 0;
    const snapshot = entry.snapshot.size > 0 ? entry.snapshot : document.snapshot;
    const remove = (): void => {
      removeLocal(PREFIX + document.key, found.text);
      this.read.delete(document.key);
    };
    // A tab of an older release may still be saving here at every key. Were each a version, it would crowd out the rest.
    const relation = document.details.isFromFirstFormat ? "sequel" : "rival";
    const isNewUndo = !isSame(entry.undo, this.movedUndo.get(document.key) ?? NOTHING);
    this.movedUndo.set(document.key, entry.undo);
    const details =
      entry.snapshot.size > 0 && changed > 0
        ? { ...entry.details, isFromFirstFormat: true }
        : entry.details;
    document.takeIn(
      { snapshot, changed, details, versions: isNewUndo ? undoAsVersions(entry) : [] },
      relation,
      remove,
    );
    return true;
  }

  /** The document's key, if this key of localStorage is for one. */
  static keyOf(storageKey: string | null): string | undefined {
    return storageKey?.startsWith(PREFIX) ? storageKey.slice(PREFIX.length) : undefined;
  }

  private parse(text: string): Entry | undefined {
    try {
      return readEntry(JSON.parse(text), this.check);
    } catch {
      return undefined;
    }
  }
}
