// Queues the jobs of every playground on a page for the workers.
//
// Each worker holds a Clang and its headers, so there is a second only while the first keeps a job waiting.
import type { Site } from "../generated/site.js";
import { SILENT } from "../site/silence.js";
import { verifyApart } from "../site/verify-apart.js";
import { openCache } from "../storage/toolchain-cache.js";
import type { Compiler, ToWorker } from "../worker/messages.js";
import type { HubEnd } from "./line.js";
import type { Lane, ToHub } from "./messages.js";
import { OfflineCopy } from "./offline-copy.js";
import { compileTheSame, isWarmUp, type Request, tell } from "./request.js";
import { WorkerHandle } from "./worker-handle.js";

/** In the order in which they are served. Each has one job under way at most. */
const LANES: Lane[] = ["run", "analysis"];
/** How long a job waits for the first worker before a second starts. */
const PATIENCE_MILLISECONDS = 1000;
/** How long the second worker has had nothing to do when it ends, and both when the rest of the toolchain is fetched. */
const IDLE_MILLISECONDS = 5000;

export class Hub {
  readonly offlineCopy = new OfflineCopy();
  private compiler: Compiler | "coming" | "absent" = "coming";
  private workers: WorkerHandle[] = [];
  private waiting: Request[] = [];
  private patience?: number;
  private secondWorkersEnd?: number;
  private idleTimer?: number;
  private wantsRest = false;

  constructor(private readonly site: Site) {
    const fromCache = async (): Promise<Compiler | "absent"> => {
      const [cache, core] = [await openCache(), site.assets["core"]];
      const response = await cache?.match(core?.url ?? "");
      if (!cache || !core || !response) return "absent";
      // A worker takes a moment to start.
      if (this.workers.length === 0) this.addWorker();
      const [module, isIntact] = await Promise.all([
        WebAssembly.compileStreaming(response),
        verifyApart(core),
      ]);
      return isIntact ? { module, isWhole: false } : "absent";
    };
    void fromCache()
      .catch(() => "absent" as const)
      .then((compiler) => this.adopt(null, compiler));
    void this.offlineCopy.isDue.then(() => {
      this.wantsRest = true;
      this.dispatch();
    });
  }

  connect(port: HubEnd): void {
    port.onmessage = ({ data }: MessageEvent<ToHub>): void => {
      if ("askVersion" in data) return port.postMessage({ id: data.id, update: this.site.version });
      if ("stop" in data) this.stop(port, data.id);
      else this.waiting.push({ port, ...data });
      this.offlineCopy.postpone();
      this.dispatch();
    };
  }

  private stop(port: HubEnd, id: number): void {
    const isIt = (request?: Request): boolean => request?.port === port && request.id === id;
    for (const request of this.waiting.filter(isIt)) tell(request, "Stopped");
    this.waiting = this.waiting.filter((request) => !isIt(request));
    this.workers.find((worker) => isIt(worker.current))?.end("Stopped");
  }

  /** The jobs that wait would each meet the same silence in turn, so they fail with the job of `worker`. */
  private giveUp(worker: WorkerHandle): void {
    const reason = `A download has stopped: ${SILENT}. Check your connection.`;
    const waiting = this.waiting.splice(0);
    for (const { port, id, lane } of worker.current ? [worker.current, ...waiting] : waiting)
      if (lane === "run") port.postMessage({ id, hostIsSilent: reason });
    for (const request of waiting) tell(request, { Failed: reason });
    worker.end({ Failed: reason });
  }

  private dispatch(): void {
    this.startJobs();
    this.watchSecondWorker();
    clearTimeout(this.idleTimer);
    if (this.workers.every((worker) => !worker.current))
      this.idleTimer = setTimeout(() => this.fetchRest(), IDLE_MILLISECONDS);
  }

  private startJobs(): void {
    for (const lane of LANES) {
      const request = this.waiting.find((other) => other.lane === lane);
      if (
        !request ||
        this.workers.some(({ current }) => current && this.mustFollow(request, current))
      )
        continue;
      const worker =
        this.workers.length === 0 ? this.addWorker() : this.workers.find((other) => !other.current);
      if (!worker) {
        this.patience ??= setTimeout(() => this.addSecondWorker(), PATIENCE_MILLISECONDS);
        return;
      }
      this.waiting = this.waiting.filter((other) => other !== request);
      worker.start(request);
    }
    clearTimeout(this.patience);
    this.patience = undefined;
  }

  /** A second worker would only repeat a warm-up, or the same compilation. It can pass a download, though. */
  private mustFollow(request: Request, underWay: Request): boolean {
    if (request.lane === underWay.lane || isWarmUp(request)) return true;
    return isWarmUp(underWay) ? this.compiler !== "absent" : compileTheSame(underWay, request);
  }

  private watchSecondWorker(): void {
    const second = this.workers[1];
    if (second && !second.current) {
      this.secondWorkersEnd ??= setTimeout(() => second.end(), IDLE_MILLISECONDS);
    } else {
      clearTimeout(this.secondWorkersEnd);
      this.secondWorkersEnd = undefined;
    }
  }

  /** The rest of the toolchain is for use offline, and for the few sources that need it. Who never needed Clang gets none. */
  private fetchRest(): void {
    if (this.wantsRest && typeof this.compiler === "object")
      this.workers[0]?.share({ fetchRest: true });
  }

  private addSecondWorker(): void {
    this.addWorker();
    this.dispatch();
  }

  private addWorker(): WorkerHandle {
    const worker: WorkerHandle = new WorkerHandle({
      made: (message) =>
        "compiler" in message
          ? this.adopt(worker, message.compiler)
          : this.spread(worker, { entries: message.entries }),
      finished: (request, hasCompiled) => {
        this.offlineCopy.jobFinished(request, hasCompiled);
        this.dispatch();
      },
      hostIsSilent: () => this.giveUp(worker),
      ended: () => {
        this.workers = this.workers.filter((other) => other !== worker);
        this.dispatch();
      },
    });
    this.workers.push(worker);
    worker.share({ site: this.site });
    worker.share({ compiler: this.compiler });
    return worker;
  }

  /** Both workers use one module, and so share its machine code. */
  private adopt(from: WorkerHandle | null, compiler: Compiler | "absent"): void {
    if (typeof this.compiler === "object" && (this.compiler.isWhole || compiler === "absent"))
      return;
    this.compiler = compiler;
    this.spread(from, { compiler });
  }

  private spread(from: WorkerHandle | null, message: ToWorker): void {
    for (const worker of this.workers) if (worker !== from) worker.share(message);
  }
}
