// The draft that is open. web/instructor makes each change, and this saves it at once.
import type { Edit, JsonValue, Outline, Step } from "../generated/instructor.js";
import { asChosen, type Chosen, listed } from "../instructor/chosen.js";
import { type Heading, loadDraft, type SavedDraft, saveDraft } from "../storage/drafts.js";
import { OpenDraft } from "../wasm/redgreen-instructor.js";

/** From the top of lesson.toml to a value. */
export type KeyPath = Step[];

export interface DraftEvents {
  changed(): void;
  saved(error?: Error): void;
  changedInOtherTab(): void;
}

/** Two tabs on one draft show the same, so neither can save over the other's edits. */
const otherTabs = new BroadcastChannel("redgreen drafts");

function requireRoom(files: File[]): void {
  const limit = OpenDraft.limit();
  if (files.reduce((sum, { size }) => sum + size, 0) > limit)
    throw new Error(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
}

function restored({ heading, files }: SavedDraft): OpenDraft {
  const folder = new OpenDraft(heading.name);
  for (const [path, bytes] of files) folder.restore(path, bytes);
  return folder;
}

export class Draft {
  outline: Outline;
  private events?: DraftEvents;
  /** The paths that are not known to be stored, each with the number of its latest change. */
  private readonly unsaved = new Map<string, number>();
  private changes = 0;

  private constructor(
    readonly id: string,
    public folder: OpenDraft,
    unsaved: string[],
  ) {
    for (const path of unsaved) this.unsaved.set(path, 0);
    this.outline = this.readOutline();
  }

  static async load(id: string): Promise<Draft> {
    const saved = await loadDraft(id);
    return new Draft(id, restored(saved), saved.unsaved);
  }

  static ofPlayground(work: string): Draft {
    return Draft.of(OpenDraft.ofPlayground(work));
  }

  static async ofChosen(chosen: Chosen): Promise<Draft> {
    const files: File[] = [];
    const description = JSON.stringify(listed(chosen, files));
    requireRoom(files);
    const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
    return Draft.of(
      OpenDraft.open(description, {
        read: (index, start, end) => new Uint8Array(contents[index]?.slice(start, end) ?? []),
      }),
    );
  }

  private static of(folder: OpenDraft): Draft {
    return new Draft(
      crypto.getRandomValues(new Uint32Array(2)).join("-"),
      folder,
      folder.takeChanges(),
    );
  }

  get heading(): Heading {
    const title = this.value(["title"]);
    return {
      id: this.id,
      name: this.outline.name,
      title: typeof title === "string" && title ? title : this.outline.name,
    };
  }

  get isSaved(): boolean {
    return this.unsaved.size === 0;
  }

  listen(events: DraftEvents): void {
    this.events = events;
    const follow = (folder: OpenDraft): void => {
      if (!this.isSaved) return;
      this.folder = folder;
      this.outline = this.readOutline();
      events.changedInOtherTab();
    };
    otherTabs.onmessage = ({ data }): void => {
      if (data !== this.id) return;
      void loadDraft(this.id)
        .then(restored)
        .then(follow, () => undefined);
    };
    if (!this.isSaved) this.save();
  }

  value(path: KeyPath): JsonValue | undefined {
    return path.reduce<JsonValue | undefined>(
      (table, key) =>
        table && Object.hasOwn(table as object, key)
          ? (table as Record<string, JsonValue>)[key]
          : undefined,
      this.outline.manifest,
    );
  }

  /** Throws, and changes nothing, if it cannot be done. */
  edit(edit: Edit): void {
    this.folder.edit(JSON.stringify(edit));
    this.changed();
  }

  async import(path: string, file: File): Promise<void> {
    requireRoom([file]);
    this.folder.import(path, new Uint8Array(await file.arrayBuffer()));
    this.changed();
  }

  undo(): void {
    this.folder.undo();
    this.changed();
  }

  asChosen(): Chosen {
    return asChosen({
      heading: this.heading,
      files: this.outline.paths.map((path) => [path, this.folder.bytes(path) ?? new Uint8Array()]),
    });
  }

  private readOutline(): Outline {
    return JSON.parse(this.folder.outline()) as Outline;
  }

  private changed(): void {
    this.outline = this.readOutline();
    this.save();
    this.events?.changed();
  }

  private save(): void {
    const change = ++this.changes;
    for (const path of this.folder.takeChanges()) this.unsaved.set(path, change);
    const stored = (): void => {
      for (const [path, latest] of this.unsaved) if (latest <= change) this.unsaved.delete(path);
      otherTabs.postMessage(this.id);
      this.events?.saved();
    };
    const write = (paths: Iterable<string>): Promise<boolean> =>
      saveDraft(
        this.heading,
        [...paths].map((path) => [path, this.folder.bytes(path)]),
      );
    // If another tab has deleted it meanwhile, the changes alone would be half a draft.
    write(this.unsaved.keys())
      .then((wasThere) => wasThere || write(this.outline.paths))
      .then(stored, (error: Error) => this.events?.saved(error));
  }
}
