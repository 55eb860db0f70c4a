// Drafts of lessons in the browser's database: a record for each, and one for each of its files.
import { resultOf, transact } from "./database.js";
import { type Changes, forget, note, noted } from "./journal.js";

const FORMAT = 1;

export interface Heading {
  id: string;
  /** Its folder's. */
  name: string;
  title: string;
}

export interface SavedHeading extends Heading {
  format: number;
  /** In milliseconds since 1970. */
  changed: number;
}

export interface SavedDraft {
  heading: Heading;
  files: [string, Uint8Array<ArrayBuffer>][];
}

/** A file's key is its draft's ID and its path, and an array comes after every string. */
const filesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/** The latest comes first. */
export async function listDrafts(): Promise<SavedHeading[]> {
  const headings = await transact("readonly", (store) =>
    resultOf<SavedHeading[]>(store("drafts").getAll()),
  );
  return headings.sort((a, b) => b.changed - a.changed);
}

/** `unsaved` has the paths whose last changes never reached the database. */
export async function loadDraft(id: string): Promise<SavedDraft & { unsaved: string[] }> {
  const [heading, keys, contents] = await transact("readonly", (store) =>
    Promise.all([
      resultOf<SavedHeading | undefined>(store("drafts").get(id)),
      resultOf(store("draft-files").getAllKeys(filesOf(id))),
      resultOf<Uint8Array<ArrayBuffer>[]>(store("draft-files").getAll(filesOf(id))),
    ]),
  );
  if (!heading)
    throw new Error(
      "This browser has no such draft. A draft stays in the browser that it was written in.",
    );
  if (heading.format !== FORMAT)
    throw new Error(
      "This draft was saved by a newer Redgreen than this site has. It is left as it is.",
    );
  const files = new Map(
    contents.map((bytes, index) => [(keys[index] as [string, string])[1], bytes]),
  );
  const journal = noted<SavedHeading>(id);
  const latest =
    journal && journal.heading.changed >= heading.changed ? journal : { heading, changes: [] };
  for (const [path, bytes] of latest.changes) {
    if (bytes) files.set(path, bytes);
    else files.delete(path);
  }
  return {
    heading: latest.heading,
    files: [...files],
    unsaved: latest.changes.map(([path]) => path),
  };
}

/** Gives whether the draft was there before. */
export async function saveDraft(heading: Heading, changes: Changes): Promise<boolean> {
  const saved: SavedHeading = { ...heading, format: FORMAT, changed: Date.now() };
  const settle = note(saved, changes);
  const result = await transact("readwrite", (store) => {
    const wasThere = resultOf(store("drafts").count(heading.id)).then(Boolean);
    store("drafts").put(saved, heading.id);
    for (const [path, bytes] of changes) {
      if (bytes) store("draft-files").put(bytes, [heading.id, path]);
      else store("draft-files").delete([heading.id, path]);
    }
    return wasThere;
  });
  settle();
  return result;
}

export function deleteDraft(id: string): Promise<void> {
  forget(id);
  return transact("readwrite", (store) => {
    store("drafts").delete(id);
    store("draft-files").delete(filesOf(id));
  });
}
