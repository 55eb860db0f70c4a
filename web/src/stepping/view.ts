// What passes between the page and the stepper. runner/src/debug says what each field means.
import type { Line, LineMark } from "../editor/lines.js";

export type Motion =
  "open" | "into" | "over" | "out" | "continue" | { to: number } | { "last-change": number[] };

export interface Move {
  hidden: string[];
  request: { from: number; motion: Motion; backwards: boolean; breakpoints: Line[] };
}

export type Fate = "live" | "freed" | "leaked" | "dangling" | "wild";

export interface Target {
  address: number;
  size: number;
  fate: Fate;
}

export interface Value {
  name: string;
  text: string;
  type: string;
  address: number;
  size: number;
  is_unset: boolean;
  is_changed: boolean;
  parts: Value[];
  is_sequence: boolean;
  more: number;
  target: Target | null;
}

export interface Frame extends Line {
  function: string;
  depth: number;
  variables: Value[];
}

export interface Block {
  value: Value;
  fate: Fate;
  note: string;
}

export interface State {
  frames: Frame[];
  globals: Value[];
  heap: Block[];
  has_more_blocks: boolean;
}

export interface Mark {
  position: number;
  kind: "output" | "assertion" | "mock-call" | "failure";
  text: string;
}

export interface View {
  position: number;
  count: number;
  gap: [number, number] | null;
  state: State;
  output: string;
  here: Mark[];
  marks: Mark[];
  is_unchanged: boolean;
}

/** The updates of web/protocol that a move can have, and its own last one. */
export type Update =
  | { Stepped: View }
  | { Activity: string }
  | { Download: [number, number] }
  | { Failed: string }
  | { Diagnostics: unknown }
  | string;

/** What the viewer needs of the page around it. */
export interface HostPage {
  /** Gives a function that stops the move. */
  submit(move: Move, hear: (update: Update) => void): () => void;
  /** The first mark's line is brought into view, if it is the current one. */
  mark(marks: LineMark[]): void;
  select(file: string): void;
  cursor(): Line | undefined;
  close(): void;
}
