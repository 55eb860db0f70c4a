// A worker that compiles, runs and grades. This is the platform under web/worker's Rust half.
import type { Update } from "../generated/protocol.js";
import { asDeployment, type Deployment, isLibrary } from "../site/deployment.js";
import { fetchWhole } from "../site/fetching.js";
import { fetchFile } from "../site/files.js";
import { fetchLibrary } from "../site/library.js";
import { isFromSilence, SilenceWatch } from "../site/silence.js";
import type { InstructorJobs } from "../wasm/redgreen-instructor.js";
import type { SteppingJobs } from "../wasm/redgreen-stepper.js";
import init, { decompress, type ProcessHandle, ProjectJobs } from "../wasm/redgreen-worker.js";
import { Assets } from "./assets.js";
import { runClang } from "./clang.js";
import { Instance, type Program } from "./instance.js";
import type { Compiler, FromWorker, ToWorker } from "./messages.js";

const PROGRESS_MILLISECONDS = 80;

function send(message: FromWorker): void {
  postMessage(message);
}

function tell(update: Update): void {
  send({ update: JSON.stringify(update) });
}

/** Passes `error` on. If the host is silent, the hub hears that first, and fails every job. */
function reportSilence(error: unknown): never {
  if (isFromSilence(error)) send({ hostIsSilent: true });
  throw error;
}

/** It may come from the other worker at any time; both then share its compiled code. */
let compiler: Compiler | undefined;
/** While the hub is loading it from the cache, a second load here would only slow that down. */
let coming: Promise<void> | undefined;
let arrived: (() => void) | undefined;

function adopt(other: Compiler): Compiler {
  if (!compiler || (other.isWhole && !compiler.isWhole)) compiler = other;
  return compiler;
}

class Platform {
  readonly assets: Assets;
  compilerRuns = 0;
  /** The compiler that was last prepared. It stays the same between `isCompilerPartial` and the run that follows. */
  private prepared?: Compiler;
  private readonly runtimes: Record<string, WebAssembly.Module> = {};
  private lastProgress = 0;

  constructor(
    private readonly site: Deployment,
    code: WebAssembly.Module,
  ) {
    this.assets = new Assets(site, code, (received, expected) => {
      if (received < expected && performance.now() < this.lastProgress + PROGRESS_MILLISECONDS)
        return;
      this.lastProgress = performance.now();
      tell({ Download: [received, expected] });
    });
  }

  report(update: string): void {
    send({ update });
  }

  deadline(millisecondsLeft: number, lastWords: string): void {
    send({ millisecondsLeft, lastWords });
  }

  async asset(name: string): Promise<Uint8Array> {
    return new Uint8Array(await (await this.download(name)).arrayBuffer());
  }

  /** A site that the page made has these uncompressed. */
  async shipped(path: string): Promise<Uint8Array> {
    const fetched = isLibrary(path)
      ? fetchLibrary(this.site, path)
      : fetchFile(this.site, path).then(({ content }) => content);
    const content = new Uint8Array(await (await fetched.catch(reportSilence)).arrayBuffer());
    const unpacked = decompress(content);
    return unpacked?.length ? unpacked : content;
  }

  async prepareCompiler(mustBeWhole: boolean): Promise<void> {
    await coming;
    if (!compiler || (mustBeWhole && !compiler.isWhole)) {
      const module = await WebAssembly.compileStreaming(
        this.download(mustBeWhole ? "compiler" : "core"),
      );
      send({ compiler: adopt({ module, isWhole: mustBeWhole }) });
    }
    this.prepared = compiler;
  }

  isCompilerPartial(): boolean {
    return !this.prepared?.isWhole;
  }

  async runCompiler(process: ProcessHandle): Promise<void> {
    if (!this.prepared) throw new Error("no compiler was prepared");
    ++this.compilerRuns;
    await runClang(this.prepared.module, process);
  }

  async load(
    module: Uint8Array<ArrayBuffer>,
    slots: Uint32Array,
    hasChecks: boolean,
  ): Promise<Program> {
    const name = hasChecks ? "runtime" : "unchecked";
    this.runtimes[name] ??= await WebAssembly.compileStreaming(this.download(name));
    return { runtime: this.runtimes[name], module: new WebAssembly.Module(module), slots };
  }

  async run(program: Program, process: ProcessHandle): Promise<void> {
    await new Instance(process).runProgram(program);
  }

  private download(name: string): Promise<Response> {
    return this.assets.get(name).catch(reportSilence);
  }
}

/** The Rust half, compiled here so that unpackers can be given it. A host may serve it as any type. */
const code = fetchWhole("its WebAssembly", "redgreen-worker_bg.wasm").then(
  async (content) => WebAssembly.compile(await content.arrayBuffer()),
  reportSilence,
);
let platform: Platform | undefined;
let projectJobs: ProjectJobs | undefined;
let toolchain = "";
let steppingJobs: SteppingJobs | undefined;
let instructorJobs: InstructorJobs | undefined;

// The DOM's type library, which is the one in use, lacks this.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob?: Blob): ArrayBuffer };
let queue: Promise<unknown> = code.then((module) => init({ module_or_path: module }));

async function loadStepper(platform: Platform): Promise<SteppingJobs | undefined> {
  // The runs of every embed on the page wait behind this.
  const loading = new SilenceWatch(() => send({ hostIsSilent: true }));
  try {
    const stepper = await import("../wasm/redgreen-stepper.js").finally(() => loading.end());
    const content = await fetchWhole("the stepper", "redgreen-stepper_bg.wasm").catch(
      reportSilence,
    );
    await stepper.default({ module_or_path: await content.arrayBuffer() });
    return new stepper.SteppingJobs(platform, toolchain);
  } catch {
    tell({ Failed: "The stepper could not be loaded. Check your connection, and reload." });
    return undefined;
  }
}

async function step(
  platform: Platform,
  projectJobs: ProjectJobs,
  job: string,
  move: string,
): Promise<void> {
  if (steppingJobs?.has(job)) return steppingJobs.go(job, undefined, move);
  const [opened, objects] = await Promise.all([
    steppingJobs ?? loadStepper(platform),
    projectJobs.compile_for_stepping(job),
  ]);
  steppingJobs = opened;
  if (objects) await steppingJobs?.go(job, objects, move);
}

async function performForInstructor(platform: Platform, job: string, files: File[]): Promise<void> {
  if (!instructorJobs) {
    const module = await import("../wasm/redgreen-instructor.js");
    await module.default();
    instructorJobs = new module.InstructorJobs(platform, toolchain);
  }
  const read = (index: number, start: number, end: number): Uint8Array =>
    new Uint8Array(new FileReaderSync().readAsArrayBuffer(files[index]?.slice(start, end)));
  await instructorJobs.perform(job, { read }, (content) =>
    URL.createObjectURL(new Blob([content], { type: "application/octet-stream" })),
  );
}

async function handle(message: ToWorker): Promise<void> {
  if ("site" in message) {
    platform = new Platform(asDeployment(message.site), await code);
    toolchain = message.site.toolchain;
    projectJobs = new ProjectJobs(platform, toolchain);
  }
  if ("fetchRest" in message) void platform?.assets.fetchRest();
  if ("entries" in message) projectJobs?.learn(message.entries);
  if ("job" in message && platform && projectJobs) {
    const earlierRuns = platform.compilerRuns;
    if (message.files) await performForInstructor(platform, message.job, message.files);
    else if (message.move) await step(platform, projectJobs, message.job, message.move);
    else await projectJobs.perform(message.job);
    const hasCompiled = platform.compilerRuns > earlierRuns;
    send({ finished: true, hasCompiled, entries: projectJobs.take_news() });
  }
}

send({ started: true });

onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  if (!("compiler" in data)) {
    // An uncaught error reaches the hub, which then starts a new worker; a rejected promise would not.
    queue = queue.then(() => handle(data)).catch(reportError);
  } else if (data.compiler === "coming") {
    coming = new Promise((resolve) => (arrived = resolve));
  } else {
    if (data.compiler !== "absent") adopt(data.compiler);
    arrived?.();
  }
};
