// Everything outside itself that the Rust page touches. web/page/src/bridge.rs is the other end.
import type { Member } from "./completion.js";
import { Editor, type FileView, type Mark, type TestButton } from "./editor.js";
import type { ToFrame } from "./embed-messages.js";
import type { FromHub, Lane, Site, ToHub } from "./messages.js";
import { monaco } from "./monaco.js";
import { fetchText } from "./site.js";
import { openCache } from "./toolchain-cache.js";

/** A file larger than this is not read into the page. */
const FILE_LIMIT = 4 << 20;

export class Bridge {
  private dispatch: (input: string) => void = () => undefined;
  private editor?: Editor;
  private jobs = 0;
  private completed?: (members: Member[]) => void;
  private readonly timers = new Map<string, number>();
  private readonly isDark = matchMedia("(prefers-color-scheme: dark)");

  constructor(
    private readonly description: Site,
    private readonly hub: MessagePort,
    private readonly element?: MessagePort,
  ) {
    this.isDark.onchange = (): void => this.setTheme(document.documentElement.dataset["theme"] ?? "");
    this.setTheme(new URLSearchParams(location.search).get("theme") ?? "");
  }

  /** Starts telling the page what happens, as the JSON of its `Input`. */
  listen(dispatch: (input: string) => void): void {
    this.dispatch = dispatch;
    this.hub.onmessage = ({ data }: MessageEvent<FromHub>): void => dispatch(`{"Update":[${data.id},${data.update}]}`);
    if (this.element) {
      this.element.onmessage = ({ data }: MessageEvent<ToFrame>): void => {
        if (typeof data === "object" && "Theme" in data) this.setTheme(data.Theme);
        else this.send({ Element: data });
      };
    }
    addEventListener("hashchange", () => this.send("Navigated"));
    addEventListener("storage", ({ key }) => this.send({ Stored: key }));
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.defaultPrevented) this.send({ Run: null });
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
      if (await cache?.match(this.description.assets["compiler"]?.url ?? "")) this.send("CompilerIsCached");
    });
  }

  site(): string {
    return JSON.stringify(this.description);
  }

  fetchText(url: string): Promise<string> {
    return fetchText(url);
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
    this.timers.set(input, setTimeout(() => this.dispatch(input), milliseconds));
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
      complete: (file, line, column) => {
        this.completed?.([]);
        this.send({ Complete: { file, line, column } });
        return new Promise((resolve) => (this.completed = resolve));
      },
    });
    this.editor.show(JSON.parse(files) as FileView[], active);
  }

  showMarks(marks: string): void {
    this.editor?.mark(JSON.parse(marks) as Mark[]);
  }

  showButtons(buttons: string): void {
    this.editor?.showButtons(JSON.parse(buttons) as TestButton[]);
  }

  showCompletions(members: string): void {
    this.completed?.(JSON.parse(members) as Member[]);
  }

  focusEditor(line: number): void {
    this.editor?.focus(line);
  }

  focus(selector: string): void {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  }

  chooseFiles(): void {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    input.onchange = (): void => void this.readFiles([...(input.files ?? [])]);
    input.click();
  }

  download(name: string, content: Uint8Array<ArrayBuffer>): void {
    const href = URL.createObjectURL(new Blob([content], { type: "application/zip" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async copy(text: string): Promise<void> {
    await navigator.clipboard.writeText(text);
  }

  private send(input: unknown): void {
    this.dispatch(JSON.stringify(input));
  }

  private async readFiles(files: File[]): Promise<void> {
    const read = async (file: File): Promise<[string, number[] | null]> => {
      const bytes = file.size > FILE_LIMIT ? undefined : await file.arrayBuffer().catch(() => undefined);
      return [file.name, bytes ? [...new Uint8Array(bytes)] : null];
    };
    this.send({ Opened: await Promise.all(files.map(read)) });
  }

  private setTheme(theme: string): void {
    document.documentElement.dataset["theme"] = theme;
    monaco.editor.setTheme(theme === "dark" || (theme !== "light" && this.isDark.matches) ? "dark" : "light");
  }
}
