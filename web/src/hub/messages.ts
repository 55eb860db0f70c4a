// What passes between a page and its hub. Jobs and updates are web/protocol's JSON.

/** A run goes before analysis, and neither waits long for the other. */
export type Lane = "run" | "analysis";

/** With a `move`, the job is not done but stepped through. With `files`, it is an instructor's. */
export type ToHub =
  | { id: number; lane: Lane; job: string; move?: string; files?: File[] }
  | { id: number; stop: true }
  // The answer's `update` is the site's version. This passes between releases, so it must not change.
  | { id: number; askVersion: true };

export type FromHub =
  | { id: number; update: string }
  // The job is about to fail with these words, and so would any that its page has held back.
  | { id: number; hostIsSilent: string };
