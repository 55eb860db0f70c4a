// The types of Redgreen's embed.js.

export interface RunResult {
  status: "passed" | "failed" | "build-failed";
  /** GoogleTest's text, after the compiler's messages if there are any. */
  output: string;
  tests: { name: string; status: "passed" | "failed" | "skipped" }[];
}

export interface RedgreenPlayground extends HTMLElement {
  /** Each file's text by its name, hidden files included. Setting it replaces them all. */
  files: Record<string, string>;
  /** Builds and runs the files. It rejects if the run is stopped or the compiler cannot be loaded. */
  run(): Promise<RunResult>;
}

/** Turns the code blocks that match `selector` into playgrounds, and returns those. */
export function upgrade(selector: string): RedgreenPlayground[];

declare global {
  interface HTMLElementTagNameMap {
    "redgreen-playground": RedgreenPlayground;
  }
  interface HTMLElementEventMap {
    result: CustomEvent<RunResult>;
  }
}
