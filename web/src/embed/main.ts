// <redgreen-playground>: a code block until the reader touches it, and then the page in a frame.
import blockNames from "./block-names.json" with { type: "json" };
import styles from "./embed.css" with { type: "text" };
import type { Opening } from "../generated/page.js";
import type { FromFrame, ToFrame } from "./messages.js";
import type { RedgreenPlayground, RunResult } from "./types.js";

const TAG = "redgreen-playground";
const site = new URL(".", import.meta.url);

function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), properties);
}

function loaded(frame: HTMLIFrameElement): Promise<Window | null> {
  return new Promise((resolve) =>
    frame.addEventListener("load", () => resolve(frame.contentWindow), { once: true }),
  );
}

let hub: Promise<Window | null> | undefined;

let connectToOwnHub: (() => MessagePort) | undefined;

/** For Redgreen's own page, which has a compiler already. */
export function useHub(connect: typeof connectToOwnHub): void {
  connectToOwnHub = connect;
}

/** A line to the one compiler of this page. A worker must start from its own origin, hence the frame. */
function connectToHub(): MessagePort {
  if (connectToOwnHub) return connectToOwnHub();
  if (!hub) {
    const frame = create("iframe", {
      src: new URL("hub.html", site).href,
      title: "Redgreen's compiler",
    });
    frame.style.setProperty("display", "none", "important");
    hub = loaded(frame);
    // Outside the body, which some documentation themes replace on each navigation.
    document.documentElement.append(frame);
  }
  const { port1, port2 } = new MessageChannel();
  void hub.then((target) => target?.postMessage("connect", site.origin, [port1]));
  return port2;
}

class Playground extends HTMLElement implements RedgreenPlayground {
  static observedAttributes = ["theme"];

  readonly #box = create("div", { className: "box" });
  /** What a script has set, or the frame has last told. */
  #files?: Record<string, string>;
  #port?: MessagePort;
  /** With `step`, the stepper opens as the element comes into view. */
  readonly #sight = new IntersectionObserver((entries) => {
    const filter = this.getAttribute("step");
    if (filter !== null && !this.#port && entries.some(({ isIntersecting }) => isIntersecting))
      this.#open({ Step: filter || "*" });
  });
  #waiting: { resolve(result: RunResult): void; reject(error: Error): void }[] = [];

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(this.#box);
    new MutationObserver(() => this.#preview()).observe(this, {
      childList: true,
      subtree: true,
      characterData: true,
    });
  }

  connectedCallback(): void {
    // A script may have set this before the element was defined.
    const early = Object.getOwnPropertyDescriptor(this, "files");
    if (early && Reflect.deleteProperty(this, "files"))
      this.files = early.value as Record<string, string>;
    this.#preview();
    this.#sight.observe(this);
  }

  disconnectedCallback(): void {
    this.#sight.disconnect();
    this.#port?.close();
    this.#port = undefined;
    for (const run of this.#waiting.splice(0))
      run.reject(new Error("the playground was removed from the page"));
  }

  attributeChangedCallback(): void {
    this.#send({ Theme: this.getAttribute("theme") ?? "" });
  }

  get files(): Record<string, string> {
    return { ...(this.#files ?? Object.fromEntries(this.#opening().files)) };
  }

  set files(files: Record<string, string>) {
    if (Object.values(files).some((text) => typeof text !== "string"))
      throw new TypeError("files maps names to strings");
    this.#files = { ...files };
    this.#send({ Files: this.#files });
    this.#preview();
  }

  run(): Promise<RunResult> {
    if (!this.isConnected) return Promise.reject(new Error("the playground is not in a page"));
    this.#open("RunForScript");
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  #opening(): Opening {
    const [lesson, std] = [this.getAttribute("lesson"), this.getAttribute("std")];
    const opening: Opening = {
      key: "",
      files: [],
      hidden: [],
      readonly: [],
      std,
      lesson: lesson && new URL(lesson, document.baseURI).href,
    };
    this.querySelectorAll("pre").forEach((block, index) => {
      const isTaken = opening.files.some(([name]) => name === blockNames.first);
      const name =
        block.dataset["file"] ??
        (isTaken ? blockNames.later.replace("#", String(index + 1)) : blockNames.first);
      opening.files.push([name, (block.querySelector("code") ?? block).textContent]);
      if (block.hidden || "hidden" in block.dataset) opening.hidden.push(name);
      if ("readonly" in block.dataset) opening.readonly.push(name);
    });
    opening.key = `${location.origin}${location.pathname} ${this.id || [...document.querySelectorAll(TAG)].indexOf(this)}`;
    return opening;
  }

  #preview(): void {
    if (this.#port) return;
    const { hidden, lesson } = this.#opening();
    const run = create("button", {
      className: "run",
      textContent: "▶ Run",
      onclick: () => this.#open("Run"),
    });
    const edit = create("button", {
      textContent: lesson ? "Start the lesson" : "Edit",
      onclick: () => this.#open("Focus"),
    });
    const bar = create("div", { className: "bar" });
    bar.append(...(lesson ? [edit] : [run, edit]));
    this.#box.replaceChildren(bar);
    const shown = Object.entries(this.files).filter(([name]) => !hidden.includes(name));
    for (const [name, text] of shown) {
      if (shown.length > 1)
        this.#box.append(create("div", { className: "name", textContent: name }));
      // Selecting the code to copy it is not a wish to edit it.
      const onclick = (): void => {
        if (!getSelection()?.toString()) this.#open("Focus");
      };
      this.#box.append(create("pre", { textContent: text.trimEnd(), tabIndex: 0, onclick }));
    }
  }

  #send(message: ToFrame): void {
    this.#port?.postMessage(message);
  }

  #open(then: ToFrame): void {
    if (!this.#port) {
      const frame = create("iframe", {
        src: `${site.href}?embed=element${this.hasAttribute("mutate") ? "&mutate" : ""}`,
        title: "C++ test playground",
        className: "loading",
        allow: "clipboard-write",
      });
      const { port1, port2 } = new MessageChannel();
      const toHub = connectToHub();
      void loaded(frame).then((target) =>
        target?.postMessage("connect", site.origin, [port2, toHub]),
      );
      port1.onmessage = ({ data }: MessageEvent<FromFrame>): void => this.#receive(data, frame);
      this.#port = port1;
      this.#box
        .querySelector(".bar")
        ?.replaceChildren(create("button", { textContent: "Loading…", disabled: true }));
      this.#box.append(frame);
      this.attributeChangedCallback();
      this.#send({ Open: this.#opening() });
      if (this.#files) this.#send({ Files: this.#files });
    }
    this.#send(then);
  }

  #receive(message: FromFrame, frame: HTMLIFrameElement): void {
    if ("Files" in message) {
      this.#files = message.Files;
    } else if ("Height" in message) {
      for (const child of [...this.#box.children]) if (child !== frame) child.remove();
      frame.className = "";
      frame.style.height = `${message.Height}px`;
    } else if ("Result" in message) {
      if (message.isAwaited) this.#waiting.shift()?.resolve(message.Result);
      this.dispatchEvent(new CustomEvent("result", { detail: message.Result, bubbles: true }));
    } else {
      this.#waiting.shift()?.reject(new Error(message.Error));
    }
  }
}

export function upgrade(selector: string): RedgreenPlayground[] {
  const blocks = [...document.querySelectorAll(selector)].filter((block) => !block.closest(TAG));
  return blocks.map((block) => {
    const playground = document.createElement(TAG);
    const code = create("pre", { textContent: (block.querySelector("code") ?? block).textContent });
    playground.append(code);
    (block.closest("pre") ?? block).replaceWith(playground);
    return playground;
  });
}

if (!customElements.get(TAG)) customElements.define(TAG, Playground);
// A module has no `document.currentScript`.
const script = [...document.scripts].find(({ src }) => src === import.meta.url);
if (script?.dataset["selector"]) upgrade(script.dataset["selector"]);
