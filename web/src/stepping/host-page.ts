// What the stepper needs of the page around it.
import type { Line, LineMark } from "../editor/lines.js";
import type { Update } from "../generated/protocol.js";
import type { Move, StepperUpdate } from "../generated/stepper.js";

export type MoveUpdate = Update | StepperUpdate;

export interface HostPage {
  /** Gives a function that stops the move. */
  submit(move: Move, hear: (update: MoveUpdate) => void): () => void;
  /** The first mark's line is brought into view, if it is the current one. */
  mark(marks: LineMark[]): void;
  select(file: string): void;
  cursor(): Line | undefined;
  close(): void;
}
