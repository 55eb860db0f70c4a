// What passes between a page, its hub and the workers. Jobs and updates are web/protocol's JSON.

export interface Asset {
  url: string;
  size: number;
  hash: string;
}

/** The part of site.json that scripts read. */
export interface Site {
  version: string;
  toolchain: string;
  assets: Record<string, Asset>;
  lessons: { id: string; title: string; has_source: boolean }[];
  offline: string[];
  common: string[];
  live: boolean;
  problem: string | null;
}

/** A run goes before analysis, and neither waits long for the other. */
export type Lane = "run" | "analysis";

/** With a `move`, the job is not done but stepped through. With `files`, it is an instructor's. */
export type ToHub =
  | { id: number; lane: Lane; job: string; move?: string; files?: File[] }
  | { id: number; stop: true };

export interface FromHub {
  id: number;
  update: string;
}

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

export type ToWorker =
  | { site: Site }
  | { compiler: Compiler | "coming" | "absent" }
  | { entries: Uint8Array }
  | { job: string; move?: string | undefined; files?: File[] | undefined }
  | { fetchRest: true };

export type FromWorker =
  | { update: string }
  // A length of time, since each script has a clock of its own. `lastWords` are the updates to give after it.
  | { millisecondsLeft: number; lastWords: string }
  | { compiler: Compiler }
  | { finished: true; entries: Uint8Array };
