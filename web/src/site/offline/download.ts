// Downloads files into the copy of the site. Each counts as soon as it is whole, so a second attempt goes on from there.
import { assetAddress } from "../../storage/toolchain-cache.js";
import type { Deployment } from "../deployment.js";
import { fetchFile } from "../files.js";
import { keep, keyOf, removeKept } from "../kept-files.js";
import { alone } from "../locks.js";
import { findMissing, noteChecked, type Part, sizeOf } from "./inventory.js";
import { troubleOf } from "./trouble.js";

/** A browser has six connections to a host, and the page needs some. */
const AT_ONCE = 4;

/** In bytes. */
export interface Progress {
  received: number;
  expected: number;
}

export class Download {
  private readonly waiting: Part[];
  private readonly added: Part[] = [];
  private readonly errors: unknown[] = [];
  private readonly progress: Progress;

  constructor(
    private readonly site: Deployment,
    parts: Part[],
    private readonly signal: AbortSignal,
    private readonly onProgress: (progress: Progress) => void,
  ) {
    this.waiting = [...parts];
    this.progress = { received: 0, expected: sizeOf(parts) };
  }

  /** After a failure it finishes the files that are under way, and starts no other. */
  async run(): Promise<void> {
    this.count(0);
    await Promise.all(Array.from({ length: AT_ONCE }, () => this.takeTurns()));
    const lackOfRoom = this.errors.find((error) => troubleOf(error).kind === "full");
    // The learner's work is saved in the same room, and must not find it full.
    if (lackOfRoom) await removeKept(this.added.map(keyOf));
    if (this.errors.length > 0) throw lackOfRoom ?? this.errors[0];
  }

  private async takeTurns(): Promise<void> {
    while (this.errors.length === 0) {
      const part = this.waiting.shift();
      if (!part) return;
      await this.obtain(part).catch((error: unknown) => this.errors.push(error));
    }
  }

  /** A worker may be downloading the same file of the toolchain for a Run. */
  private async obtain(part: Part): Promise<void> {
    if (!part.asset) return this.add(part);
    const addIfMissing = async (): Promise<void> => {
      if ((await findMissing([part], "presence")).length > 0) await this.add(part);
      else this.count(part.size);
    };
    await alone(assetAddress(part.asset), addIfMissing, this.signal);
  }

  private async add(part: Part): Promise<void> {
    const onBytes = (count: number): void => this.count(count);
    await keep(part, await fetchFile(this.site, part.path, { signal: this.signal, onBytes }));
    noteChecked(part);
    this.added.push(part);
  }

  private count(bytes: number): void {
    const { received, expected } = this.progress;
    this.progress.received = Math.min(received + bytes, expected);
    this.onProgress({ ...this.progress });
  }
}
