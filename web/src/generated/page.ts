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
