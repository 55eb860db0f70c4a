// Generated from the Rust types by `cargo xtask types`. Do not edit.

/**
 * A name that may be typed at the cursor.
 */
export type Completion = {
  /**
   * The name.
   */
  name: string;
  /**
   * Its declaration.
   */
  signature: string;
  /**
   * Its required parameters, if it is a function.
   */
  parameters: Array<string> | null;
};

/**
 * Text that takes the place of what is from `start` up to `end`.
 */
export type Edit = { start: Place; end: Place; text: string };

/**
 * A change that an editor can offer.
 */
export type Fix = {
  /**
   * What it does, as a command.
   */
  title: string;
  /**
   * Their places are those before any is made.
   */
  edits: Array<Edit>;
};

/**
 * What a name stands for.
 */
export type Meaning = {
  /**
   * As it would be declared, with its type.
   */
  declaration: string;
  /**
   * None if that is outside the project.
   */
  definition: Place | null;
};

/**
 * A function that a call may mean.
 */
export type Overload = {
  /**
   * Its declaration.
   */
  signature: string;
  /**
   * Each is a part of that.
   */
  parameters: Array<string>;
};

/**
 * A place in a source, counted from 1. The column is in bytes, and 0 if it is not known.
 */
export type Place = { file: string; line: number; column: number };

/**
 * News of a job. The last says how it ended. What no script reads is `unknown` in TypeScript.
 */
export type Update =
  | { Activity: string }
  | { Download: [number, number] }
  | { Diagnostics: unknown }
  | { Events: unknown }
  | { Ran: unknown }
  | { Exited: unknown }
  | { WrongOutput: string }
  | "Compiled"
  | "BuildFailed"
  | { Graded: unknown }
  | { Mutated: unknown }
  | { NotMutated: string }
  | { Exported: unknown }
  | { Completions: Array<Completion> }
  | { Overloads: Array<Overload> }
  | { Meaning: Meaning | null }
  | "Done"
  | "Stopped"
  | { Failed: string };
