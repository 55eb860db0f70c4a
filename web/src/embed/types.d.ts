// The types of Redgreen's embed.js.

export interface RunResult {
  status: "passed" | "failed" | "build-failed";
  /** GoogleTest's text, after the compiler's messages if there are any. */
  output: string;
  tests: { name: string; status: "passed" | "failed" | "skipped" }[];
}

export interface RedgreenPlayground extends HTMLElement {
  /**
   * Each file's text by its name, hidden files included. Setting it replaces them all.
   * Once the editor is open, these have the reader's edits.
   */
  files: Record<string, string>;
  /** Builds and runs the files. It rejects if the run is stopped, the compiler cannot be loaded, or the example is removed, replaced or marked `ignore`. */
  run(): Promise<RunResult>;
}

/**
 * Puts a playground after each code block that `selector` matches, now and whenever the page changes.
 * `""` and `"auto"` match every block that is labelled C or C++. Returns the playgrounds that no earlier call,
 * and no `data-selector`, has found.
 */
export function upgrade(selector: string): RedgreenPlayground[];

declare global {
  interface HTMLElementTagNameMap {
    "redgreen-playground": RedgreenPlayground;
  }
  interface HTMLElementEventMap {
    result: CustomEvent<RunResult>;
  }
}
