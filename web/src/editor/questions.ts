// What the editor asks the page about a place. web/page/src/assistance.rs answers.
import type { monaco } from "./monaco.js";

/** The column is in bytes. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Member {
  name: string;
  signature: string;
  parameters: string[] | null;
}

export interface Overload {
  signature: string;
  parameters: string[];
}

/** Its edits go back to the page as they came. */
export interface Fix {
  title: string;
}

export interface Answers {
  Members: Member[];
  Overloads: Overload[];
  Meaning: { declaration: string; definition: Place | null };
  Fixes: Fix[];
}

/** There is no answer if a later question has overtaken this one. */
export type Ask = <Question extends keyof Answers>(
  question: Question,
  model: monaco.editor.ITextModel,
  position: monaco.IPosition,
) => Promise<Answers[Question] | null>;
