// A worker that compiles, runs and grades. This is the platform under web/worker's Rust half.
import { Assets } from "./assets.js";
import { Machine, type Program } from "./machine.js";
import type { FromWorker, Site, ToWorker } from "./messages.js";
import init, { decompress, type ProcessHandle, Workshop } from "./redgreen-worker.js";

const PROGRESS_MILLISECONDS = 80;

function send(message: FromWorker): void {
  postMessage(message);
}

/** It may come from the other worker at any time; both then share its compiled code. */
let compiler: WebAssembly.Module | undefined;
/** While the hub is loading it from the cache, a second load here would only slow that down. */
let coming: Promise<void> | undefined;
let arrived: (() => void) | undefined;

class Platform {
  private readonly assets: Assets;
  private runtime?: WebAssembly.Module;
  private lastProgress = 0;

  constructor(site: Site) {
    this.assets = new Assets(site.assets, (received, expected) => {
      if (received < expected && performance.now() < this.lastProgress + PROGRESS_MILLISECONDS) return;
      this.lastProgress = performance.now();
      this.report(JSON.stringify({ Download: [received, expected] }));
    });
  }

  report(update: string): void {
    send({ update });
  }

  deadline(deadline: number, isCompiler: boolean): void {
    send({ deadline, isCompiler });
  }

  async asset(name: string): Promise<Uint8Array> {
    return new Uint8Array(await (await this.assets.get(name)).arrayBuffer());
  }

  async shipped(url: string): Promise<Uint8Array> {
    return decompress(new Uint8Array(await (await fetch(url)).arrayBuffer())) ?? new Uint8Array();
  }

  async prepareCompiler(): Promise<WebAssembly.Module> {
    await coming;
    if (!compiler) {
      const module = await WebAssembly.compileStreaming(this.assets.get("compiler"));
      send({ compiler: (compiler ??= module) });
    }
    return compiler;
  }

  async runCompiler(process: ProcessHandle): Promise<void> {
    await new Machine(process).runCompiler(await this.prepareCompiler());
  }

  async load(module: Uint8Array<ArrayBuffer>, slots: Uint32Array): Promise<Program> {
    this.runtime ??= await WebAssembly.compileStreaming(this.assets.get("runtime"));
    return { runtime: this.runtime, module: new WebAssembly.Module(module), slots };
  }

  async run(program: Program, process: ProcessHandle): Promise<void> {
    await new Machine(process).runProgram(program);
  }
}

let workshop: Workshop | undefined;
let queue: Promise<unknown> = init();

async function handle(message: ToWorker): Promise<void> {
  if ("site" in message) workshop = new Workshop(new Platform(message.site), message.site.toolchain);
  if ("entries" in message) workshop?.learn(message.entries);
  if ("job" in message && workshop) {
    await workshop.perform(message.job);
    send({ finished: true, entries: workshop.take_news() });
  }
}

onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  if (!("compiler" in data)) {
    // An uncaught error reaches the hub, which then starts a new worker; a rejected promise would not.
    queue = queue.then(() => handle(data)).catch(reportError);
  } else if (data.compiler === "coming") {
    coming = new Promise((resolve) => (arrived = resolve));
  } else {
    if (data.compiler !== "absent") compiler ??= data.compiler;
    arrived?.();
  }
};
