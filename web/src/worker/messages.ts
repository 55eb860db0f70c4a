// What passes between a hub and its workers. Jobs and updates are web/protocol's JSON.
import type { Site } from "../generated/site.js";

/** Clang's core, or all of Clang. */
export interface Compiler {
  module: WebAssembly.Module;
  isWhole: boolean;
}

export interface ToUnpacker {
  /** The workers' Rust half. */
  code: WebAssembly.Module;
  compressed: Uint8Array;
  hash: string;
}

/** The last is the content, or nothing if that is damaged. */
export type FromUnpacker = "started" | Uint8Array<ArrayBuffer> | undefined;

export type ToWorker =
  | { site: Site }
  | { compiler: Compiler | "coming" | "absent" }
  | { entries: Uint8Array }
  | { job: string; move?: string | undefined; files?: File[] | undefined }
  | { fetchRest: true };

export type FromWorker =
  | { started: true }
  // A download that it needs has been given up.
  | { hostIsSilent: true }
  | { update: string }
  // A length of time, since each script has a clock of its own. `lastWords` are the updates to give after it.
  | { millisecondsLeft: number; lastWords: string }
  | { compiler: Compiler }
  | { finished: true; hasCompiled: boolean; entries: Uint8Array };
