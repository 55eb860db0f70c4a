// Everything outside itself that the Rust page touches. web/page/src/browser/bridge.rs is the other end.
import { download, pickFiles } from "../browser/dom.js";
import { Editor } from "../editor/editor.js";
import { monaco } from "../editor/monaco.js";
import type { FromFrame, ToFrame } from "../embed/messages.js";
import type {
  FileView,
  FromBridge,
  Mark,
  Marks,
  MutantView,
  SteppedRun,
  TestButton,
} from "../generated/page.js";
import type { Site } from "../generated/site.js";
import type { PageEnd } from "../hub/line.js";
import type { FromHub, Lane, ToHub } from "../hub/messages.js";
import { isHandoutFile, readHandout, takeHandoutFile } from "../lesson/handouts.js";
import { type Connect, enliven } from "../lesson/text.js";
import { fetchText } from "../site/site.js";
import type { MoveUpdate } from "../stepping/host-page.js";
import { askForLastingStorage } from "../storage/lasting-storage.js";
import { leavePlaygroundWork } from "../storage/playground-work.js";
import { openCache } from "../storage/toolchain-cache.js";
import { revealOpenTab } from "./panes.js";
import { SteppingLink } from "./stepping-link.js";
import type { WorkLink } from "./work-link.js";

export class Bridge {
  private dispatch: (input: string) => void = () => undefined;
  private editor?: Editor;
  private jobs = 0;
  /** A file larger than this is not read into the page. */
  private fileLimit = 0;
  private questions = 0;
  private readonly unanswered = new Map<number, (answer: never) => void>();
  private readonly stepping = new SteppingLink();
  /** The stepper's latest job, whose updates are not for the Rust half. */
  private move?: { id: number; hear(update: MoveUpdate): void };
  private readonly timers = new Map<string, number>();
  private readonly isDark = matchMedia("(prefers-color-scheme: dark)");

  constructor(
    private readonly description: Site,
    private readonly hub: PageEnd,
    private readonly connect: Connect,
    readonly work: WorkLink,
    private readonly element?: MessagePort,
  ) {
    this.isDark.onchange = (): void =>
      this.setTheme(document.documentElement.dataset["theme"] ?? "");
    this.setTheme(new URLSearchParams(location.search).get("theme") ?? "");
  }

  /** Starts telling the page what happens, as the JSON of its `FromBridge`. */
  listen(dispatch: (input: string) => void, fileLimit: number): void {
    this.dispatch = dispatch;
    this.fileLimit = fileLimit;
    this.hub.onmessage = ({ data }: MessageEvent<FromHub>): void => {
      if ("hostIsSilent" in data) this.send({ HostIsSilent: data.hostIsSilent });
      else if (data.id === this.move?.id) this.move.hear(JSON.parse(data.update) as MoveUpdate);
      else dispatch(`{"Update":[${data.id},${data.update}]}`);
    };
    if (this.element) {
      this.element.onmessage = ({ data }: MessageEvent<ToFrame>): void => {
        if (data === "Ping") this.element?.postMessage({ Alive: true } satisfies FromFrame);
        else if (typeof data === "string") this.send({ Element: data });
        else if ("Theme" in data) this.setTheme(data.Theme);
        else if ("Place" in data) this.work.embed?.setPlace(data.Place);
        else if ("Files" in data) this.send({ Element: { Files: Object.entries(data.Files) } });
        else this.send({ Element: data });
      };
    }
    addEventListener("resize", revealOpenTab);
    addEventListener("hashchange", () => this.send("Navigated"));
    this.work.listen((message) => this.send({ Saving: message }));
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.defaultPrevented)
        this.send({ Run: null });
    });
    addEventListener("dragover", (event) => event.preventDefault());
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      void this.readFiles([...event.dataTransfer.files]);
    };
    addEventListener("drop", drop, { capture: true });
    void openCache().then(async (cache) => {
      if (await cache?.match(this.description.assets["core"]?.url ?? ""))
        this.send("CompilerIsCached");
    });
  }

  site(): string {
    return JSON.stringify(this.description);
  }

  fetchText(url: string): Promise<string> {
    return fetchText(url);
  }

  readHandout(address: string): Promise<string> {
    return readHandout(address);
  }

  openAuthoring(work: string): void {
    leavePlaygroundWork(work);
    location.replace("author.html");
  }

  submit(lane: Lane, job: string): number {
    this.hub.postMessage({ id: ++this.jobs, lane, job } satisfies ToHub);
    return this.jobs;
  }

  stop(id: number): void {
    this.hub.postMessage({ id, stop: true } satisfies ToHub);
  }

  /** Sends `input` after a while, in place of the last one of its kind that is still waiting. */
  later(input: string, milliseconds: number): void {
    clearTimeout(this.timers.get(input));
    this.timers.set(
      input,
      setTimeout(() => this.dispatch(input), milliseconds),
    );
  }

  askForLastingStorage(): boolean {
    return askForLastingStorage();
  }

  tellElement(message: string): void {
    this.element?.postMessage(JSON.parse(message));
  }

  showFiles(files: string, active: string): void {
    const place = document.querySelector("#editor");
    if (!place) return;
    // There is one editor for the page's life, whatever Yew does with the elements around it.
    const element = this.editor?.element ?? document.createElement("div");
    if (element.parentElement !== place) place.append(element);
    this.editor ??= new Editor(element, {
      edited: (name, text) => this.send({ Edited: [name, text] }),
      run: (line) => this.send({ Run: line ?? null }),
      step: (line) => this.send({ StepAt: line }),
      clickedMargin: (line) => this.stepping.toggleBreakpoint(line),
      ask: (question, place) =>
        new Promise((resolve) => {
          this.unanswered.set(++this.questions, resolve);
          this.send({ Ask: [this.questions, question, place] });
        }),
      apply: (fix) => this.send({ Apply: fix }),
      goTo: (place) => this.send({ GoTo: place }),
    });
    this.editor.show(JSON.parse(files) as FileView[], active);
    revealOpenTab();
  }

  showMarks(marks: string): void {
    this.editor?.mark((JSON.parse(marks) as Marks).marks);
  }

  showMutant(mutant: string): void {
    this.editor?.showMutant(JSON.parse(mutant) as MutantView | null);
  }

  showCoverage(marks: string): void {
    this.editor?.showCoverage(JSON.parse(marks) as Mark[]);
  }

  showButtons(buttons: string): void {
    this.editor?.showButtons(JSON.parse(buttons) as TestButton[]);
  }

  enlivenLesson(standard: string): void {
    enliven(standard, this.connect);
  }

  showStepper(stepping: string): void {
    void this.stepping.show(JSON.parse(stepping) as SteppedRun | null, (job) => ({
      submit: (move, hear) => {
        const id = ++this.jobs;
        this.move = { id, hear };
        this.hub.postMessage({ id, lane: "run", job, move: JSON.stringify(move) } satisfies ToHub);
        return () => this.stop(id);
      },
      mark: (marks) => this.editor?.markSteps(marks),
      select: (file) => this.send({ Select: file }),
      cursor: () => this.editor?.cursor(),
      close: () => this.send("CloseStepper"),
    }));
  }

  answer(number: number, answer: string): void {
    this.unanswered.get(number)?.(JSON.parse(answer) as never);
    this.unanswered.delete(number);
  }

  focusEditor(line: number, column: number): void {
    this.editor?.focus(line, column);
  }

  focus(selector: string): void {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  }

  chooseFiles(): void {
    pickFiles({ multiple: true }, (files) => void this.readFiles(files));
  }

  download(name: string, content: Uint8Array<ArrayBuffer>): void {
    download(name, new Blob([content], { type: "application/zip" }));
  }

  async toUnicode(files: string): Promise<string> {
    const decoder = await import("../wasm/redgreen-decoder.js");
    await decoder.default();
    return decoder.to_unicode(files);
  }

  async copy(text: string): Promise<void> {
    await navigator.clipboard.writeText(text);
  }

  private send(input: FromBridge): void {
    this.dispatch(JSON.stringify(input));
  }

  private async readFiles(files: File[]): Promise<void> {
    const handout = files.find(isHandoutFile);
    if (handout && !this.element) {
      return takeHandoutFile(handout).then(
        (fragment) => void (location.hash = fragment),
        ({ message }: Error) => this.send({ NoHandout: message }),
      );
    }
    // Only the course's overview has no document.
    if (!this.work.hasOpenDocument && !this.element) return this.work.restoreBackup(files);
    const read = async (file: File): Promise<[string, number[] | null]> => {
      const bytes =
        file.size > this.fileLimit ? undefined : await file.arrayBuffer().catch(() => undefined);
      return [file.name, bytes ? [...new Uint8Array(bytes)] : null];
    };
    this.send({ Opened: await Promise.all(files.map(read)) });
  }

  private setTheme(theme: string): void {
    document.documentElement.dataset["theme"] = theme;
    monaco.editor.setTheme(
      theme === "dark" || (theme !== "light" && this.isDark.matches) ? "dark" : "light",
    );
  }
}
