// Generated from the Rust types by `cargo xtask types`. Do not edit.
import type { Fix, Place } from "./protocol.js";

/**
 * From the `<redgreen-playground>`.
 */
export type EmbedMessage =
  | { Open: Opening }
  | { Files: { [key in string]: string } }
  | "Run"
  | "RunForScript"
  | { Step: string }
  | "Focus";

export type FileView = { name: string; text: string; readonly: boolean };

export type FromBridge =
  | "Navigated"
  | { NoHandout: string }
  | { Stored: string | null }
  | { Element: EmbedMessage }
  | "CompilerIsCached"
  | "WarmUp"
  | "Paused"
  | { Edited: [string, string] }
  | { Ask: [number, Question, Place] }
  | { Apply: Fix }
  | { GoTo: Place }
  | { Select: string }
  | { Opened: Array<[string, Array<number> | null]> }
  | { Run: number | null }
  | { StepAt: number }
  | "CloseStepper";

/**
 * Something to show at a line.
 */
export type Mark = {
  file: string;
  line: number;
  /**
   * In bytes; 0 for the whole line.
   */
  column: number;
  kind: MarkKind;
  text: string;
};

export type MarkKind =
  | "error"
  | "warning"
  | "failure"
  | "related"
  | "mutant"
  | "covered"
  | "partly-covered"
  | "uncovered";

export type Marks = {
  marks: Array<Mark>;
  /**
   * No script reads it. It makes the marks new, so that the editor asks again for its light bulb.
   */
  can_fix: boolean;
};

export type Opening = {
  key: string;
  files: Array<[string, string]>;
  hidden: Array<string>;
  readonly: Array<string>;
  std: string | null;
  lesson: string | null;
};

/**
 * `web/src/editor/questions.ts` has the answers' types.
 */
export type Question = "Members" | "Overloads" | "Meaning" | "Fixes";

/**
 * Users' scripts get this. `web/src/embed/types.d.ts` is the promise to them, and tsc holds this to it.
 */
export type RunResult = { status: RunStatus; output: string; tests: Array<TestResult> };

export type RunStatus = "passed" | "failed" | "build-failed";

/**
 * The run that is being stepped through.
 */
export type SteppedRun = {
  job: string;
  hidden: Array<string>;
  /**
   * Tells one opening from the next.
   */
  number: number;
};

/**
 * A test's button in the gutter.
 */
export type TestButton = {
  line: number;
  /**
   * Its CSS class.
   */
  status: string;
  label: string;
};

export type TestResult = { name: string; status: TestStatus };

export type TestStatus = "passed" | "failed" | "skipped";

export type ToElement =
  | { Files: { [key in string]: string } }
  | { Error: string }
  | { Result: RunResult; isAwaited: boolean };
