// <redgreen-playground>: a code block until the reader touches it, and then the page in a frame.
import type { Opening } from "../generated/page.js";
import { type Block, TAG } from "./blocks.js";
import { Connection } from "./connection.js";
import { defaults, type Example, exampleOfBlock, exampleOfElement, statedOf } from "./example.js";
import { hideLines } from "./hiding.js";
import { keyOf } from "./identity.js";
import { previewOf } from "./preview.js";
import { followTheme, stopFollowingTheme, type Theme, themeAround } from "./theme.js";
import type { RedgreenPlayground, RunResult } from "./types.js";
import { adoptPageStyles, View } from "./view.js";

/** One of the site's own blocks, which an element stands beside. */
export interface SiteBlock {
  block: Block;
  /** The element shows other code in the block's place, or no longer does. */
  cover(isCovered: boolean): void;
}

export class Playground extends HTMLElement implements RedgreenPlayground {
  static observedAttributes = ["theme", "lesson", "expect", "compile-only", "ignore"];

  readonly #view = new View(this, (button) => {
    if (!this.#view.isLoading) this.#open().send(button);
  });
  readonly #content = new MutationObserver(() => this.refresh());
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
  #siteBlock?: SiteBlock;
  /** The author's files and marks when they were last read, as JSON. */
  #lastRead?: string;
  #scriptFiles?: Record<string, string>;
  /** As the frame last told them. They are never sent back: the frame saves edits itself. */
  #editorFiles?: Record<string, string>;
  #connection?: Connection;
  #frameTheme?: Theme;

  static beside(siteBlock: SiteBlock): Playground {
    const playground = new Playground();
    playground.#siteBlock = siteBlock;
    playground.attachInternals().states.add("beside");
    return playground;
  }

  connectedCallback(): void {
    adoptPageStyles();
    // A script may have set this before the element was defined.
    const early = Object.getOwnPropertyDescriptor(this, "files");
    if (early && Reflect.deleteProperty(this, "files"))
      this.files = early.value as Record<string, string>;
    this.#content.observe(this, { childList: true, subtree: true, characterData: true });
    this.#sight.observe(this);
    this.refresh();
  }

  disconnectedCallback(): void {
    this.#content.disconnect();
    this.#sight.disconnect();
    this.#close("the playground was removed from the page");
    this.#siteBlock?.cover(false);
    stopFollowingTheme(this);
  }

  attributeChangedCallback(name: string): void {
    if (name === "theme" && this.isConnected) this.#showTheme(themeAround(this));
    else if (this.#lastRead) this.refresh();
  }

  get files(): Record<string, string> {
    const { files } = this.refresh();
    const authors = Object.fromEntries(files.map(({ name, text }) => [name, text]));
    return { ...(this.#editorFiles ?? this.#scriptFiles ?? authors) };
  }

  set files(files: Record<string, string>) {
    if (Object.values(files).some((text) => typeof text !== "string"))
      throw new TypeError("files maps names to strings");
    this.#scriptFiles = { ...files };
    this.#editorFiles = undefined;
    this.#connection?.send({ Files: this.#scriptFiles });
    this.refresh();
  }

  run(): Promise<RunResult> {
    if (!this.isConnected) return Promise.reject(new Error("the playground is not in a page"));
    if (this.refresh().marks.includes("ignore"))
      return Promise.reject(new Error("the example is marked `ignore`"));
    return this.#open().run();
  }

  /** Reads the example again. An editor that has another one's code is closed. */
  refresh(): Example {
    const block = this.#siteBlock?.block;
    const example = block ? exampleOfBlock(block) : exampleOfElement(this);
    const read = JSON.stringify([
      example.files.map(({ name, text }) => [name, text]),
      example.words,
    ]);
    // MkDocs turns a comment into an annotation as it comes into view. That is no other example.
    const isAnnotated = example.files.some(({ block }) =>
      block.body.querySelector(".md-annotation"),
    );
    if (read !== this.#lastRead && !this.#scriptFiles && !isAnnotated) {
      this.#close("the example was replaced by another");
      this.#editorFiles = undefined;
    }
    this.#lastRead = read;
    this.#show(example);
    return example;
  }

  #show(example: Example): void {
    if (!this.isConnected) return;
    const preview = previewOf(example, this, this.#scriptFiles);
    if (preview.look === "site") for (const { block } of example.files) hideLines(block);
    this.#content.takeRecords();
    this.#view.preview(preview);
    this.#siteBlock?.cover(this.#view.isOpen || preview.look === "own");
    // The site's look needs no theme: it inherits the site's colours.
    if (preview.look === "own") this.#followTheme();
  }

  #followTheme(): void {
    followTheme(this, (theme) => this.#showTheme(theme));
  }

  #showTheme(ofSite: Theme): void {
    const stated = this.getAttribute("theme");
    const theme = stated === "light" || stated === "dark" ? stated : ofSite;
    this.#view.setTheme(theme);
    if (theme !== this.#frameTheme) this.#connection?.send({ Theme: theme });
    this.#frameTheme = this.#connection && theme;
  }

  #opening(example: Example): Opening {
    const { files } = example;
    const lesson = this.getAttribute("lesson");
    return {
      key: keyOf(this, [...document.querySelectorAll(TAG)]),
      files: files.map(({ name, text }) => [name, text]),
      hidden: files.filter(({ isHidden }) => isHidden).map(({ name }) => name),
      readonly: files.filter(({ isReadonly }) => isReadonly).map(({ name }) => name),
      std: this.getAttribute("std"),
      stated: statedOf(example, this.#siteBlock?.block.body ?? this),
      library: this.getAttribute("library") ?? example.library ?? defaults.library ?? null,
      lesson: lesson && new URL(lesson, document.baseURI).href,
    };
  }

  #open(): Connection {
    const example = this.refresh();
    if (this.#connection) return this.#connection;
    // `keyOf` must not take an earlier editor's files for the author's.
    this.#editorFiles = undefined;
    const connection = new Connection(this.#opening(example), this.hasAttribute("mutate"), {
      resized: (height) => {
        this.#view.showFrame(height);
        this.#siteBlock?.cover(true);
      },
      filesChanged: (files) => (this.#editorFiles = files),
      ran: (detail) => this.dispatchEvent(new CustomEvent("result", { detail, bubbles: true })),
      failed: (message) => {
        this.#connection = this.#frameTheme = undefined;
        this.#view.removeFrame(message);
        this.refresh();
      },
    });
    this.#connection = connection;
    this.#view.load(connection.frame);
    this.#showTheme(themeAround(this));
    this.#followTheme();
    if (this.#scriptFiles) connection.send({ Files: this.#scriptFiles });
    return connection;
  }

  /** Each run that is awaited rejects with `reason`. */
  #close(reason: string): void {
    this.#connection?.close(reason);
    this.#connection = this.#frameTheme = undefined;
    this.#view.removeFrame("");
  }
}
