// Owns the two workers, and queues the jobs of every playground on a page for them.
import type { FromHub, FromWorker, Lane, Site, ToHub, ToWorker } from "./messages.js";
import { openCache } from "./toolchain-cache.js";

/** How long past its deadline a worker may stay silent. */
const GRACE_MILLISECONDS = 1500;

const COMPILER_TIMEOUT = {
  level: "error",
  place: null,
  message: "the compiler gave up: it took longer than its time limit",
  detail: "",
  folded: "",
  hint: "Look for a template, a macro or an #include that expands without end.",
};

interface Request {
  port: MessagePort;
  id: number;
  job: string;
}

function tell({ port, id }: Request, update: unknown): void {
  port.postMessage({ id, update: JSON.stringify(update) } satisfies FromHub);
}

class Queue {
  private worker?: Worker;
  private waiting: Request[] = [];
  private current?: Request;
  private watchdog?: number;

  constructor(private readonly hub: Hub) {}

  add(request: Request): void {
    this.waiting.push(request);
    this.next();
  }

  stop(port: MessagePort, id: number): void {
    const isIt = (request: Request): boolean => request.port === port && request.id === id;
    for (const request of this.waiting.filter(isIt)) tell(request, "Stopped");
    this.waiting = this.waiting.filter((request) => !isIt(request));
    if (this.current && isIt(this.current)) this.abandon("Stopped");
  }

  share(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  /** Starts the worker, which takes a moment, ahead of its first job. */
  prepare(): void {
    if (this.worker) return;
    this.worker = new Worker("worker.js", { type: "module" });
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => this.receive(data);
    this.worker.onerror = (event): void => this.abandon({ Failed: `The worker stopped: ${event.message || "it could not be loaded"}.` });
    this.share({ site: this.hub.site });
    this.share({ compiler: this.hub.compiler });
  }

  private next(): void {
    if (this.current || !(this.current = this.waiting.shift())) return;
    this.prepare();
    this.share({ job: this.current.job });
  }

  private receive(message: FromWorker): void {
    if ("update" in message) {
      this.current?.port.postMessage({ id: this.current.id, update: message.update } satisfies FromHub);
    } else if ("deadline" in message) {
      clearTimeout(this.watchdog);
      if (message.deadline === Infinity) return;
      const updates = message.isCompiler
        ? [{ Diagnostics: [COMPILER_TIMEOUT] }, "BuildFailed"]
        : [{ Failed: "The program timed out inside a library function, and was stopped." }];
      this.watchdog = setTimeout(() => this.abandon(...updates), message.deadline - Date.now() + GRACE_MILLISECONDS);
    } else if ("compiler" in message) {
      this.hub.spread(this, { compiler: (this.hub.compiler = message.compiler) });
    } else {
      this.hub.spread(this, { entries: message.entries });
      this.current = undefined;
      this.next();
    }
  }

  /** Ends the worker, which is the only way to interrupt it. */
  private abandon(...updates: unknown[]): void {
    clearTimeout(this.watchdog);
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    for (const update of updates) if (this.current) tell(this.current, update);
    this.worker = this.current = undefined;
    this.next();
  }
}

export class Hub {
  compiler: WebAssembly.Module | "coming" | "absent" = "coming";
  private readonly queues: Record<Lane, Queue> = { run: new Queue(this), analysis: new Queue(this) };

  constructor(readonly site: Site) {
    const fromCache = async (): Promise<WebAssembly.Module | "absent"> => {
      const response = await (await openCache())?.match(site.assets["compiler"]?.url ?? "");
      if (!response) return "absent";
      this.queues.run.prepare();
      return WebAssembly.compileStreaming(response);
    };
    void fromCache()
      .catch(() => "absent" as const)
      .then((compiler) => this.spread(null, { compiler: (this.compiler = compiler) }));
  }

  connect(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<ToHub>): void => {
      if ("stop" in data) return Object.values(this.queues).forEach((queue) => queue.stop(port, data.id));
      // What analysis compiles is for the next run, so that worker must be there to hear of it.
      this.queues.run.prepare();
      this.queues[data.lane].add({ port, id: data.id, job: data.job });
    };
  }

  spread(from: Queue | null, message: ToWorker): void {
    for (const queue of Object.values(this.queues)) if (queue !== from) queue.share(message);
  }
}
