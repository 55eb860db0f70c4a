// The Rust page's way to the saved work. web/page/src/browser/storage.rs is the other end.
import { download } from "../browser/dom.js";
import type { HistoryView, KeepReason, Saved, SavingMessage } from "../generated/page.js";
import type { Site } from "../generated/site.js";
import { BACKUP_NAME, makeBackup, readBackup } from "../saving/backup.js";
import type { Details } from "../saving/details.js";
import type { EmbedsWork, Found } from "../saving/embeds/embeds-work.js";
import { LocalWork } from "../saving/first-format.js";
import { beforeReset, type LearnersWork } from "../saving/learners-work.js";
import type { SavedDocument } from "../saving/saved-document.js";
import type { Snapshot } from "../saving/snapshot.js";
import { snapshotOf, workOf } from "../saving/work.js";
import { defineOtherWork } from "./other-work.js";
import { conflictsOf, restore } from "./restoring.js";
import { lessonPrefix, titleOf } from "./titles.js";

/** Every document's address is read when the page starts. */
const ADDRESS_LIMIT = 40_000;
/** Its work is taken once the typing there pauses. */
const OLDER_TAB_MILLISECONDS = 1000;
const OLDER_TAB =
  "A tab with an older Redgreen has changed this work. Reload that tab. What you had here is under History.";
const TWO_TABS = "Two tabs changed this work at once. The earlier change is under History.";
const EXAMPLE_CHANGED = "This example has changed since you edited it. Your work is under History.";
const NO_DIALOGS = "a part of the page could not be loaded. Check your connection, and reload";

async function dialogs(): Promise<typeof import("../history/dialogs.js")> {
  const loaded = await import("../history/dialogs.js").catch(() =>
    Promise.reject(new Error(NO_DIALOGS)),
  );
  await loaded.styled;
  return loaded;
}

function savedOf({ snapshot, details }: SavedDocument): string {
  const { progress, active, wasReset } = details;
  return JSON.stringify({ work: workOf(snapshot), progress, active, was_reset: wasReset });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export class WorkLink {
  private send: (message: SavingMessage) => void = () => undefined;
  /** The documents that were loaded, until the page says which it has opened. */
  private readonly loaded = new Map<string, Found>();
  private open?: { document: SavedDocument; address?: string; place?: string };

  constructor(
    private readonly site: Site,
    private readonly work: LearnersWork,
    /** In the frame of an element. */
    readonly embed?: EmbedsWork,
  ) {}

  get hasOpenDocument(): boolean {
    return this.open !== undefined;
  }

  listen(send: (message: SavingMessage) => void): void {
    this.send = send;
    const { store, local } = this.work;
    const listOtherWork = defineOtherWork(this.site, this.work);
    let wasFailing = store.isFailing;
    const changedElsewhere = (document: SavedDocument): void => {
      if (document === this.open?.document) send({ ChangedElsewhere: savedOf(document) });
    };
    const changed = (): void => {
      // With a document open, this comes after every key.
      if (!this.open || store.isFailing !== wasFailing) send("StorageChanged");
      wasFailing = store.isFailing;
      listOtherWork();
    };
    const setAside = (document: SavedDocument): void => {
      if (document === this.open?.document) send({ Done: TWO_TABS });
    };
    store.events = { changed, changedElsewhere, setAside };
    // A tab that was opened before the site was updated still writes there.
    const takeFromOlderTab = (): void => {
      const document = this.open?.document;
      const hadOwnWork = document?.snapshot.size && !document.details.isFromFirstFormat;
      if (!document || !local.moveInto(document)) return;
      changedElsewhere(document);
      if (hadOwnWork) send({ Failed: OLDER_TAB });
    };
    let timer = 0;
    addEventListener("storage", ({ key }) => {
      if (LocalWork.keyOf(key) !== this.open?.document.key) return;
      clearTimeout(timer);
      timer = setTimeout(takeFromOlderTab, OLDER_TAB_MILLISECONDS);
    });
  }

  isFailing(): boolean {
    return this.work.store.isFailing;
  }

  hasAny(): boolean {
    return this.work.keys().length > 0;
  }

  hasWork(key: string): boolean {
    return this.work.summary(key)?.hasFiles ?? false;
  }

  progress(key: string): string {
    return JSON.stringify(this.work.summary(key)?.details.progress ?? {});
  }

  async load(key: string): Promise<void> {
    const found = await this.embed?.open(key);
    this.loaded.set(key, found ?? { document: await this.work.open(key), hasInherited: false });
  }

  /** Makes a document that was loaded the open one, and gives its `Saved`. */
  enter(key: string): string | undefined {
    const { document, place, hasInherited } = this.loaded.get(key) ?? {};
    this.loaded.clear();
    const { hash } = location;
    const hasAddress = /^#(share|code|handout)=/.test(hash) && hash.length <= ADDRESS_LIMIT;
    this.open = document && { document, place, ...(hasAddress ? { address: hash } : {}) };
    // Work from an earlier release has no address yet.
    if (hasAddress && document?.snapshot.size && !document.details.address)
      document.change(document.snapshot, { address: hash });
    if (hasInherited) setTimeout(() => this.send({ Done: EXAMPLE_CHANGED }));
    this.work.store.closeAllBut(document?.key);
    return document?.isTooNew ? undefined : document && savedOf(document);
  }

  leave(): void {
    this.open = undefined;
  }

  /** The key of localStorage with work that cannot be read, unless the learner has gone on without it. */
  unreadable(key: string): string | undefined {
    return this.hasWork(key) ? undefined : this.work.local.unreadable(key);
  }

  save(json: string, title: string | undefined): void {
    const { work, progress, active, was_reset: wasReset } = JSON.parse(json) as Saved;
    const details: Details = { progress, active, wasReset };
    if (title) details.title = title;
    if (this.open?.address) details.address = this.open.address;
    if (this.open?.place) details.place = this.open.place;
    this.open?.document.change(snapshotOf(work), details);
  }

  keep(reason: string, subject: string | undefined): void {
    this.open?.document.keep(JSON.parse(reason) as KeepReason, subject);
  }

  async undoReset(): Promise<void> {
    const document = this.open?.document;
    const files = document && (await beforeReset(document).catch(() => undefined));
    if (document !== this.open?.document) return;
    if (files) this.bringBack(files, "Your earlier work is back.");
    else
      this.send({ Failed: "The work from before the reset cannot be read. Look under History." });
  }

  async showHistory(json: string): Promise<void> {
    const document = this.open?.document;
    const view = JSON.parse(json) as HistoryView;
    const original = snapshotOf(view.original);
    const whole = (saved: Snapshot): Snapshot => {
      const files = new Map(
        saved.size === 0 || view.saves_only_edited_files ? [...original, ...saved] : saved,
      );
      for (const name of view.hidden) files.delete(name);
      return files;
    };
    const bringBack = (files: Snapshot, story: string): void => {
      if (document === this.open?.document) this.bringBack(files, story);
    };
    try {
      if (document) await (await dialogs()).showHistory({ document, whole, bringBack });
    } catch (error) {
      this.send({ Failed: `The history cannot be shown: ${(error as Error).message}.` });
    }
  }

  async saveBackup(): Promise<void> {
    try {
      download(BACKUP_NAME, await makeBackup(this.work, lessonPrefix()));
    } catch (error) {
      this.send({
        Failed: `Your work could not be saved as one file: ${(error as Error).message}.`,
      });
    }
    this.work.store.closeAllBut(this.open?.document.key);
  }

  async restoreBackup(files: File[]): Promise<void> {
    try {
      const entries = await readBackup(files, lessonPrefix(), this.work.check);
      const conflicts = await conflictsOf(this.work, entries, (key, { details }) =>
        titleOf(this.site, key, details),
      );
      const chosen =
        conflicts.length > 0 ? await (await dialogs()).askAboutConflicts(conflicts) : new Set();
      if (!chosen) return this.send({ Done: "Nothing was restored." });
      const documents = await Promise.all([...entries.keys()].map((key) => this.work.open(key)));
      for (const document of documents) {
        const entry = entries.get(document.key);
        if (entry) restore(document, entry, chosen.has(document.key));
      }
      const isStored = await Promise.all(documents.map((document) => document.settled()));
      this.tellOfRestoring(
        [...entries.keys()],
        conflicts.length,
        isStored.filter((is) => !is).length,
      );
    } catch (error) {
      this.send({ Failed: `Nothing was restored: ${(error as Error).message}.` });
    }
  }

  private tellOfRestoring(keys: string[], conflicts: number, failures: number): void {
    if (failures > 0) {
      const text = `This browser's storage is full or blocked, so ${counted(failures, "project")} from the file will be gone when you close this tab. Keep the file.`;
      return this.send({ Failed: text });
    }
    const lessons = keys.filter((key) => key.startsWith(lessonPrefix())).length;
    const story = `Restored ${counted(lessons, "lesson")} and ${counted(keys.length - lessons, "other project")}.`;
    const rest = conflicts > 0 ? " Where you had to choose, the other side is under History." : "";
    this.send({ Done: story + rest });
  }

  private bringBack(files: Snapshot, story: string): void {
    const work = workOf(files);
    if (work) this.send({ BringBack: { work, story } });
  }
}
