// What the editor asks the page about a place. web/page/src/app/assistance.rs answers.
import type { Completion, Fix, Meaning, Overload } from "../generated/protocol.js";
import type { monaco } from "./monaco.js";

export interface Answers {
  Members: Completion[];
  LibraryNames: Completion[];
  Overloads: Overload[];
  Meaning: Meaning;
  Fixes: Fix[];
}

/** There is no answer if a later question has overtaken this one. */
export type Ask = <Question extends keyof Answers>(
  question: Question,
  model: monaco.editor.ITextModel,
  position: monaco.IPosition,
) => Promise<Answers[Question] | null>;
