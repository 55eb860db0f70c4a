// One worker, and the job that it is doing.
import type { Update } from "../generated/protocol.js";
import { SilenceWatch } from "../site/silence.js";
import type { FromWorker, ToWorker } from "../worker/messages.js";
import { type Request, tell } from "./request.js";

/** How long past its deadline a worker may stay silent. */
const GRACE_MILLISECONDS = 1500;
/** Updates wait this long for the job's end. The page draws them together, so it never falls behind a worker. */
const BATCH_MILLISECONDS = 100;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31;
/** A reload also helps where the host has a newer version, and no longer this page's worker. */
const NOT_LOADED = "it could not be loaded. Check your connection, and reload";

export interface WorkerEvents {
  /** It has made something that the other worker can use. */
  made(message: Extract<FromWorker, { compiler: unknown } | { entries: unknown }>): void;
  finished(request: Request, hasCompiled: boolean): void;
  /** It cannot go on, because a download was given up. */
  hostIsSilent(): void;
  ended(): void;
}

export class WorkerHandle {
  current?: Request;
  private readonly worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  /** A script that never comes is no error to the browser. */
  private readonly loading = new SilenceWatch(() => this.events.hostIsSilent());
  private watchdog?: number;
  private batch: string[] = [];
  private batchTimer?: number;

  constructor(private readonly events: WorkerEvents) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => this.receive(data);
    this.worker.onerror = (event): void =>
      this.end({ Failed: `The worker stopped: ${event.message || NOT_LOADED}.` });
  }

  share(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  start(request: Request): void {
    this.current = request;
    this.share({ job: request.job, move: request.move, files: request.files });
  }

  /** Ends the worker, which is the only way to interrupt it, or to get its memory back. */
  end(...updates: Update[]): void {
    this.loading.end();
    clearTimeout(this.watchdog);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.passOnUpdates();
    for (const update of updates) if (this.current) tell(this.current, update);
    this.events.ended();
  }

  private passOnUpdates(): void {
    clearTimeout(this.batchTimer);
    this.batchTimer = undefined;
    for (const update of this.batch.splice(0))
      this.current?.port.postMessage({ id: this.current.id, update });
  }

  private receive(message: FromWorker): void {
    if ("started" in message) {
      this.loading.end();
    } else if ("hostIsSilent" in message) {
      this.events.hostIsSilent();
    } else if ("update" in message) {
      this.batch.push(message.update);
      this.batchTimer ??= setTimeout(() => this.passOnUpdates(), BATCH_MILLISECONDS);
    } else if ("millisecondsLeft" in message) {
      clearTimeout(this.watchdog);
      const delay = message.millisecondsLeft + GRACE_MILLISECONDS;
      if (delay < LONGEST_TIMER_MILLISECONDS)
        this.watchdog = setTimeout(
          () => this.end(...(JSON.parse(message.lastWords) as Update[])),
          delay,
        );
    } else {
      this.events.made(message);
      const request = this.current;
      if (!("finished" in message) || !request) return;
      this.passOnUpdates();
      this.current = undefined;
      this.events.finished(request, message.hasCompiled);
    }
  }
}
