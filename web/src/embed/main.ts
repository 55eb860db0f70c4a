// <redgreen-playground>: a code block until the reader touches it, and then the page in a frame.
import blockNames from "./block-names.json" with { type: "json" };
import styles from "./embed.css" with { type: "text" };
import type { Opening } from "../generated/page.js";
import { Connection } from "./connection.js";
import { keyOf } from "./identity.js";
import type { RedgreenPlayground, RunResult } from "./types.js";

export { useHub } from "./connection.js";

const TAG = "redgreen-playground";

function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), properties);
}

class Playground extends HTMLElement implements RedgreenPlayground {
  static observedAttributes = ["theme"];

  readonly #box = create("div", { className: "box" });
  /** What a script has set, or the frame has last told. */
  #files?: Record<string, string>;
  #connection?: Connection;
  /** With `step`, the stepper opens as the element comes into view. */
  readonly #sight = new IntersectionObserver((entries) => {
    const filter = this.getAttribute("step");
    if (
      filter !== null &&
      !this.#connection &&
      entries.some(({ isIntersecting }) => isIntersecting)
    )
      this.#open().send({ Step: filter || "*" });
  });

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
    this.#connection?.close("the playground was removed from the page");
    this.#connection = undefined;
  }

  attributeChangedCallback(): void {
    this.#connection?.send({ Theme: this.getAttribute("theme") ?? "" });
  }

  get files(): Record<string, string> {
    return { ...(this.#files ?? Object.fromEntries(this.#opening().files)) };
  }

  set files(files: Record<string, string>) {
    if (Object.values(files).some((text) => typeof text !== "string"))
      throw new TypeError("files maps names to strings");
    this.#files = { ...files };
    this.#connection?.send({ Files: this.#files });
    this.#preview();
  }

  run(): Promise<RunResult> {
    if (!this.isConnected) return Promise.reject(new Error("the playground is not in a page"));
    return this.#open().run();
  }

  #opening(): Opening {
    const [lesson, std] = [this.getAttribute("lesson"), this.getAttribute("std")];
    const opening: Opening = {
      key: "",
      files: [],
      hidden: [],
      readonly: [],
      std,
      stated: { words: [], earlier: [], output: null },
      library: this.getAttribute("library"),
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
    opening.key = keyOf(this, [...document.querySelectorAll(TAG)]);
    return opening;
  }

  #preview(): void {
    if (this.#connection) return;
    const { hidden, lesson } = this.#opening();
    const run = create("button", {
      className: "run",
      textContent: "▶ Run",
      onclick: () => this.#open().send("Run"),
    });
    const edit = create("button", {
      textContent: lesson ? "Start the lesson" : "Edit",
      onclick: () => this.#open().send("Focus"),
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
        if (!getSelection()?.toString()) this.#open().send("Focus");
      };
      this.#box.append(create("pre", { textContent: text.trimEnd(), tabIndex: 0, onclick }));
    }
  }

  #open(): Connection {
    if (this.#connection) return this.#connection;
    const connection = new Connection(this.#opening(), this.hasAttribute("mutate"), {
      resized: (height) => {
        const { frame } = connection;
        for (const child of [...this.#box.children]) if (child !== frame) child.remove();
        frame.className = "";
        frame.style.height = `${height}px`;
      },
      filesChanged: (files) => (this.#files = files),
      ran: (detail) => this.dispatchEvent(new CustomEvent("result", { detail, bubbles: true })),
      failed: () => {
        this.#connection = undefined;
        this.#preview();
      },
    });
    this.#connection = connection;
    this.#box
      .querySelector(".bar")
      ?.replaceChildren(create("button", { textContent: "Loading…", disabled: true }));
    connection.frame.className = "loading";
    this.#box.append(connection.frame);
    this.attributeChangedCallback();
    if (this.#files) connection.send({ Files: this.#files });
    return connection;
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
