// Generated from the Rust types by `cargo xtask types`. Do not edit.
import type { Fix, Place } from "./protocol.js";

/**
 * How far a learner is in the part of a lesson that the page checks.
 */
export type CheckedPart = { best_score: number; is_met: boolean };

/**
 * From the `<redgreen-playground>`.
 */
export type EmbedMessage =
  | { Open: Opening }
  | { Files: Array<[string, string]> }
  | "Run"
  | "RunForScript"
  | { Step: string }
  | "Focus";

export type FileView = { name: string; text: string; readonly: boolean };

export type FromBridge =
  | "Navigated"
  | { NoHandout: string }
  | { Saving: SavingMessage }
  | { Element: EmbedMessage }
  | { HostIsSilent: string }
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
 * What the history needs to show a document's versions whole.
 */
export type HistoryView = {
  original: Work;
  saves_only_edited_files: boolean;
  hidden: Array<string>;
};

export type KeepReason = "run" | "check" | "mutant" | "reset" | "delete" | "overwrite" | "restore";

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

/**
 * A mutant in the open file. Its places count UTF-16 units, as the editor does.
 */
export type MutantView = { start: number; end: number; replacement: string };

export type Opening = {
  key: string;
  files: Array<[string, string]>;
  hidden: Array<string>;
  readonly: Array<string>;
  std: string | null;
  lesson: string | null;
  stated: Stated;
  /**
   * A version of the site's library, or `none`.
   */
  library: string | null;
};

/**
 * How far a learner is in a lesson. Each field only ever rises, so `saving/details.ts` can join two of these.
 */
export type Progress = {
  hints: number;
  best_score: number;
  /**
   * An older page also set this where hidden tests were withheld, so [`Progress::standing`] reads it.
   */
  done: boolean;
  /**
   * The revision of the lesson whose goals were last met.
   */
  revision: number;
  /**
   * In place of `best_score` and `done`, where the instructor checks more than the page.
   */
  checked_here: CheckedPart | null;
};

/**
 * `web/src/editor/questions.ts` has the answers' types.
 */
export type Question = "Members" | "LibraryNames" | "Overloads" | "Meaning" | "Fixes";

/**
 * Users' scripts get this. `web/src/embed/types.d.ts` is the promise to them, and tsc holds this to it.
 */
export type RunResult = { status: RunStatus; output: string; tests: Array<TestResult> };

export type RunStatus = "passed" | "failed" | "build-failed";

export type Saved = {
  /**
   * None while the original is untouched.
   */
  work: Work | null;
  progress: Progress;
  /**
   * The file that was open.
   */
  active: string;
  was_reset: boolean;
};

export type SavingMessage =
  | "StorageChanged"
  | { ChangedElsewhere: string }
  | { BringBack: { work: Work; story: string } }
  | { Done: string }
  | { Failed: string };

/**
 * What a page says of an example, apart from its files.
 */
export type Stated = {
  /**
   * The words on its block, such as `compile-only`.
   */
  words: Array<string>;
  /**
   * The text of each block that it continues, oldest first.
   */
  earlier: Array<string>;
  /**
   * What it must print, from a block of its own.
   */
  output: string | null;
};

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
  | { Refused: string }
  | { Unusable: string }
  | { Result: RunResult; isAwaited: boolean };

/**
 * What a learner can change. Saved work and share links both hold it, so a change here needs new
 * versions of both.
 */
export type Work = {
  files: { [key in string]: string };
  std: string;
  stdin: string;
  arguments: string;
};
