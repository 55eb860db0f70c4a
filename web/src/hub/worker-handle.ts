// One worker, and the job that it is doing.
import type { Update } from "../generated/protocol.js";
import type { FromWorker, ToWorker } from "../worker/messages.js";
import type { FromHub, Lane } from "./messages.js";

/** How long past its deadline a worker may stay silent. */
const GRACE_MILLISECONDS = 1500;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31;

export interface Request {
  port: MessagePort;
  id: number;
  lane: Lane;
  job: string;
  move?: string;
  files?: File[];
}

export interface WorkerEvents {
  /** It has made something that the other worker can use. */
  made(message: Extract<FromWorker, { compiler: unknown } | { entries: unknown }>): void;
  finished(): void;
  ended(): void;
}

export function tell({ port, id }: Request, update: Update): void {
  port.postMessage({ id, update: JSON.stringify(update) } satisfies FromHub);
}

export class WorkerHandle {
  current?: Request;
  private readonly worker = new Worker("worker.js", { type: "module" });
  private watchdog?: number;

  constructor(private readonly events: WorkerEvents) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => this.receive(data);
    this.worker.onerror = (event): void =>
      this.end({ Failed: `The worker stopped: ${event.message || "it could not be loaded"}.` });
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
    clearTimeout(this.watchdog);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    for (const update of updates) if (this.current) tell(this.current, update);
    this.events.ended();
  }

  private receive(message: FromWorker): void {
    if ("update" in message) {
      this.current?.port.postMessage({
        id: this.current.id,
        update: message.update,
      } satisfies FromHub);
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
      if (!("finished" in message)) return;
      this.current = undefined;
      this.events.finished();
    }
  }
}
