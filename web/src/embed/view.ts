// What an embed shows in its shadow root: the controls, the code until the editor is ready, and then the frame.
import { action, element } from "../browser/dom.js";
import styles from "./embed.css" with { type: "text" };
import pageStyles from "./page.css" with { type: "text" };
import type { Theme } from "./theme.js";

/** Sheets that a script makes are allowed by a policy that forbids inline styles. */
function sheetOf(text: string): CSSStyleSheet {
  const made = new CSSStyleSheet();
  made.replaceSync(text);
  return made;
}

const [sheet, pageSheet] = [sheetOf(styles), sheetOf(pageStyles)];

export function adoptPageStyles(): void {
  if (!document.adoptedStyleSheets.includes(pageSheet)) document.adoptedStyleSheets.push(pageSheet);
}

export interface Listing {
  title: string;
  /** Plain text, or a child of the element that has the site's highlighting. */
  content: string | Element;
}

export interface Preview {
  /** `own` is a box of Redgreen's. `site` is only the controls, below code that the site has styled. */
  look: "own" | "site";
  listings: Listing[];
  controls: "example" | "lesson" | "none";
  note: string;
}

export class View {
  readonly #root: ShadowRoot;
  readonly #run: HTMLButtonElement;
  readonly #edit: HTMLButtonElement;
  readonly #note = Object.assign(element("span", "note"), { id: "note" });
  readonly #waiting = Object.assign(element("span", "waiting"), { ariaLive: "polite" });
  readonly #alert = Object.assign(element("div", "alert"), { role: "alert" });
  readonly #bar = element("div", "bar");
  readonly #code = element("div", "code");
  readonly #box = element("div", "box");
  #frame?: HTMLIFrameElement;
  #preview?: Preview;

  constructor(host: HTMLElement, press: (button: "Run" | "Focus") => void) {
    this.#run = action("Run", () => press("Run"), "run");
    this.#run.setAttribute("aria-describedby", this.#note.id);
    this.#edit = action("Edit", () => press("Focus"));
    this.#bar.append(this.#run, this.#edit, this.#waiting, this.#note);
    this.#box.append(this.#bar, this.#code);
    this.#root = host.attachShadow({ mode: "open", slotAssignment: "manual" });
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.#box);
  }

  preview(preview: Preview): void {
    // Drawing it again would take the reader's focus and selection.
    if (this.#preview && isSame(preview, this.#preview)) return;
    this.#preview = preview;
    const { look, listings, controls, note } = preview;
    this.#box.dataset["look"] = look;
    this.#bar.hidden = controls === "none";
    this.#run.hidden = controls === "lesson";
    this.#edit.textContent = controls === "lesson" ? "Start the lesson" : "Edit";
    this.#note.textContent = note;
    this.#code.replaceChildren();
    for (const { title, content } of listings) {
      if (title) this.#code.append(element("div", "name", title));
      this.#code.append(typeof content === "string" ? this.#plain(content) : slotFor(content));
    }
    // The order for the keyboard is the order on the screen.
    if (look === "site") this.#box.prepend(this.#code);
    else this.#box.append(this.#code);
  }

  #plain(text: string): HTMLElement {
    // Selecting the code to copy it is not a wish to edit it.
    const onclick = (): void => {
      if (!this.#bar.hidden && !getSelection()?.toString()) this.#edit.click();
    };
    return Object.assign(element("pre", "", text.trimEnd()), { tabIndex: 0, onclick });
  }

  setTheme(theme: Theme): void {
    if (this.#box.dataset["theme"] !== theme) this.#box.dataset["theme"] = theme;
  }

  /** The frame loads out of sight. The buttons stay, so that the focus does. */
  load(frame: HTMLIFrameElement): void {
    this.#frame = frame;
    this.#alert.remove();
    this.#waiting.textContent = "Loading…";
    this.#setState("loading");
    this.#box.append(frame);
  }

  get isLoading(): boolean {
    return this.#box.dataset["state"] === "loading";
  }

  get isOpen(): boolean {
    return this.#box.dataset["state"] === "open";
  }

  showFrame(height: number): void {
    const hadFocus = this.isLoading && this.#root.activeElement !== null;
    this.#frame?.style.setProperty("height", `${height}px`);
    this.#waiting.textContent = "";
    this.#setState("open");
    if (hadFocus) this.#frame?.focus({ preventScroll: true });
  }

  /** Brings the code back, with `message` if the reader should be told why. */
  removeFrame(message: string): void {
    const hadFocus = this.#root.activeElement === this.#frame;
    this.#frame?.remove();
    this.#frame = undefined;
    this.#waiting.textContent = "";
    this.#alert.textContent = message;
    if (message) this.#bar.after(this.#alert);
    else this.#alert.remove();
    this.#setState("closed");
    if (hadFocus) (this.#run.hidden ? this.#edit : this.#run).focus({ preventScroll: true });
  }

  #setState(state: "closed" | "loading" | "open"): void {
    this.#box.dataset["state"] = state;
    for (const button of [this.#run, this.#edit]) button.ariaDisabled = `${state === "loading"}`;
  }
}

function isSame(one: Preview, other: Preview): boolean {
  const values = ({ look, controls, note, listings }: Preview): unknown[] => [
    ...[look, controls, note, listings.length],
    ...listings.flatMap(({ title, content }) => [title, content]),
  ];
  const others = values(other);
  return values(one).every((value, index) => value === others[index]);
}

function slotFor(child: Element): HTMLSlotElement {
  const slot = element("slot", "");
  slot.assign(child);
  return slot;
}
