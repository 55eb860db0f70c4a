// Tells a host that has stopped answering from one that is slow.

const SILENCE_SECONDS = 15;
const SECOND = 1000;
/** The pages and workers of an origin share a connection, on which one download can keep the others waiting. */
const CHANNEL = "redgreen downloads";

type News = "progress" | "silence";

export const SILENT = `the site sent nothing for ${SILENCE_SECONDS} seconds`;

export class SilentHostError extends Error {
  constructor() {
    super(SILENT);
  }
}

export function isFromSilence(error: unknown): boolean {
  return error instanceof SilentHostError || (error instanceof Error && isFromSilence(error.cause));
}

/** Calls `onSilence` once nothing has come for too long, of this download or of any long one. */
export class SilenceWatch {
  private readonly others = new BroadcastChannel(CHANNEL);
  private timer?: number;
  private lastTold = performance.now();

  constructor(private readonly onSilence: () => void) {
    this.others.onmessage = ({ data }: MessageEvent<News>): void => {
      if (data === "progress") this.restart();
    };
    this.restart();
  }

  heard(): void {
    this.restart();
    if (performance.now() < this.lastTold + SECOND) return;
    this.lastTold = performance.now();
    this.others.postMessage("progress" satisfies News);
  }

  end(): void {
    clearTimeout(this.timer);
    this.others.close();
  }

  private restart(): void {
    clearTimeout(this.timer);
    // The last second has a timer of its own, so that a thread that was busy or asleep first takes what has come.
    const lastSecond = (): void => void (this.timer = setTimeout(() => this.giveUp(), SECOND));
    this.timer = setTimeout(lastSecond, (SILENCE_SECONDS - 1) * SECOND);
  }

  private giveUp(): void {
    this.others.postMessage("silence" satisfies News);
    this.end();
    this.onSilence();
  }
}

/** Gives `wait` a signal that ends it when another download is given up. It would only meet the same silence. */
export async function untilSilence(wait: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const [others, stop] = [new BroadcastChannel(CHANNEL), new AbortController()];
  others.onmessage = ({ data }: MessageEvent<News>): void => {
    if (data === "silence") stop.abort(new SilentHostError());
  };
  await wait(stop.signal).finally(() => others.close());
}
