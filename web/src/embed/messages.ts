// What passes between an embed element and the page in its frame. web/page/src/app/embedding.rs is the other end.
import type { RunResult } from "./types.js";

export interface Opening {
  /** Names the embed's saved work. */
  key: string;
  files: [string, string][];
  hidden: string[];
  readonly: string[];
  std: string | null;
  lesson: string | null;
}

export type ToFrame =
  | { Open: Opening }
  | { Files: Record<string, string> }
  | { Theme: string }
  | { Step: string }
  | "Run"
  | "RunForScript"
  | "Focus";

export type FromFrame =
  | { Files: Record<string, string> }
  | { Height: number }
  | { Result: RunResult; isAwaited: boolean }
  | { Error: string };
