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
  offline: string[];
  live: boolean;
  problem: string | null;
}

/** Analysis has a worker of its own, so that it never delays a run. */
export type Lane = "run" | "analysis";

export type ToHub = { id: number; lane: Lane; job: string } | { id: number; stop: true };

export interface FromHub {
  id: number;
  update: string;
}

export type ToWorker = { site: Site } | { compiler: WebAssembly.Module | "coming" | "absent" } | { entries: Uint8Array } | { job: string };

export type FromWorker =
  | { update: string }
  | { deadline: number; isCompiler: boolean }
  | { compiler: WebAssembly.Module }
  | { finished: true; entries: Uint8Array };
