// WebAssembly instances, wired to a sandbox process of the Rust half and to nothing else.
import type { ProcessHandle } from "../wasm/redgreen-worker.js";

/** A linked program, and the runtime that it imports from. */
export interface Program {
  runtime: WebAssembly.Module;
  module: WebAssembly.Module;
  slots: Uint32Array;
}

type Entry = (...values: number[]) => number | undefined;
type Promising = (entry: Entry) => () => Promise<number | undefined>;

const PAGE = 65536;

/** With JSPI a module gets a larger stack of its own, and its imports run on the ordinary one. */
const promising = (WebAssembly as unknown as { promising?: Promising }).promising;

// A JavaScript exception would run the program's destructors; a trap cannot be caught.
const TRAP_MODULE =
  "\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x07\x05\x01\x01t\0\0\x0a\x05\x01\x03\0\0\x0b";
const trapModule = new WebAssembly.Module(Uint8Array.from(TRAP_MODULE, (c) => c.charCodeAt(0)));
const trap = new WebAssembly.Instance(trapModule).exports["t"] as () => never;

/** Passing this many arguments overflows the stack here, rather than halfway through the Rust half. */
const HEADROOM: number[] = new Array<number>(4096).fill(0);

(Error as unknown as { stackTraceLimit: number }).stackTraceLimit = 120;

/** An offset at which no function lies. */
const OUTSIDE_THE_PROGRAM = 1;

/** Pairs of a function's index and an offset, innermost first. WebKit has no offsets, so the program's are zero there. */
function framesOf(stack: string): Uint32Array {
  const frames = stack.split("\n").filter((line) => !line.includes("_bg.wasm"));
  const placeOf = (line: string): number[] => {
    const [, index, offset] = /wasm-function\[(\d+)\](?::(0x[0-9a-f]+))?/.exec(line) ?? [];
    return index === undefined
      ? []
      : [
          Number(index),
          Number(offset ?? (/\bprogram[:.]wasm-function/.test(line) ? 0 : OUTSIDE_THE_PROGRAM)),
        ];
  };
  return Uint32Array.from(frames.flatMap(placeOf));
}

export class Instance {
  private memory?: WebAssembly.Memory;
  private exports: WebAssembly.Exports = {};
  private program?: Program;
  private isStopped = false;

  constructor(
    private process: ProcessHandle,
    private readonly hasOwnStack = promising !== undefined,
  ) {}

  /** Makes an instance of Clang. What it gives puts that back to its start, for another process. */
  async loadCompiler(compiler: WebAssembly.Module): Promise<(process: ProcessHandle) => void> {
    this.exports = (await WebAssembly.instantiate(compiler, this.importsOf(compiler))).exports;
    const memory = (this.memory = this.exports["memory"] as WebAssembly.Memory);
    const global = (name: string): WebAssembly.Global => this.exports[name] as WebAssembly.Global;
    const [stackPointer, pagesInUse] = [global("stack_pointer"), global("pages_in_use")];
    const [stackTop, pages] = [stackPointer.value as number, pagesInUse.value as number];
    // Before the variables come the stack and the constants, and after them the heap. Neither stack nor heap needs to be clean.
    const variablesStart = global("variables_start").value as number;
    const variables = new Uint8Array(memory.buffer).slice(variablesStart);
    return (process) => {
      this.write(variablesStart, variables);
      stackPointer.value = stackTop;
      pagesInUse.value = pages;
      this.process = process;
      this.isStopped = false;
    };
  }

  get memorySize(): number {
    return this.memory?.buffer.byteLength ?? 0;
  }

  async runProgram(program: Program): Promise<void> {
    this.instantiate(program);
    await this.start();
  }

  // The Rust half calls the methods from here to `fork`.

  read(address: number, length: number): Uint8Array | undefined {
    const buffer = this.memory?.buffer;
    return buffer && address + length <= buffer.byteLength
      ? new Uint8Array(buffer, address, length)
      : undefined;
  }

  write(address: number, bytes: Uint8Array): boolean {
    const target = this.read(address, bytes.length);
    target?.set(bytes);
    return target !== undefined;
  }

  stackPointer(): number {
    return (
      ((this.exports["__stack_pointer"] as WebAssembly.Global | undefined)?.value as
        number | undefined) ?? 0
    );
  }

  backtrace(): Uint32Array {
    return framesOf(new Error().stack ?? "");
  }

  randomise(bytes: Uint8Array<ArrayBuffer>): void {
    for (let at = 0; at < bytes.length; at += PAGE)
      crypto.getRandomValues(bytes.subarray(at, at + PAGE));
  }

  /** The browser provides only the pages that are touched, so the attempt costs little. */
  canGrowTo(pages: number): boolean {
    try {
      this.memory?.grow(Math.max(0, pages - this.memorySize / PAGE));
      return true;
    } catch {
      return false;
    }
  }

  fork(process: ProcessHandle, argument: number): void {
    if (!this.program || !this.memory) throw new Error("only a program can fork");
    const child = new Instance(process, false);
    child.instantiate(this.program, this.memory.buffer.byteLength / PAGE);
    const [start = 0, end = 0, shadowStart = 0, shadowEnd = 0] = process.used_ranges(
      this.memory.buffer.byteLength,
    );
    child.write(start, new Uint8Array(this.memory.buffer, start, end - start));
    child.write(
      shadowStart,
      new Uint8Array(this.memory.buffer, shadowStart, shadowEnd - shadowStart),
    );
    (child.exports["__stack_pointer"] as WebAssembly.Global).value = this.stackPointer();
    try {
      process.returned(child, (child.exports["redgreen_child"] as Entry)(argument));
    } catch (error) {
      child.halted(error);
    } finally {
      process.free();
    }
  }

  private importsOf(module: WebAssembly.Module): Record<string, WebAssembly.ModuleImports> {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const wanted of WebAssembly.Module.imports(module)) {
      if (wanted.kind !== "function" || wanted.module === "slot") continue;
      const number = this.process.import(wanted.name);
      const values = new BigUint64Array(9);
      (imports[wanted.module] ??= {})[wanted.name] = (...given: (number | bigint)[]): number => {
        if (!this.hasOwnStack) Math.max(...HEADROOM);
        for (let i = 0; i < given.length; ++i) values[i] = BigInt(given[i] ?? 0);
        const answer = this.process.call(this, number, values);
        this.isStopped = answer === undefined;
        return answer ?? trap();
      };
    }
    return imports;
  }

  private instantiate(program: Program, pages?: number): void {
    const [initial = 0, maximum = 0, tableSize = 0] = this.process.layout();
    const memory = new WebAssembly.Memory({ initial: pages ?? initial, maximum });
    const table = new WebAssembly.Table({ element: "anyfunc", initial: tableSize });
    const env = { memory, __indirect_function_table: table };
    this.exports = new WebAssembly.Instance(program.runtime, {
      ...this.importsOf(program.runtime),
      env,
    }).exports;
    const slot: WebAssembly.ModuleImports = {};
    for (const index of program.slots) slot[index] = table.get(index) as Entry;
    new WebAssembly.Instance(program.module, {
      ...this.importsOf(program.module),
      slot,
      env: { ...env, ...this.exports },
    });
    this.memory = memory;
    this.program = program;
  }

  async start(): Promise<void> {
    const entry = this.exports["_start"] as Entry;
    try {
      await (promising ? promising(entry)() : entry());
      this.process.returned(this, 0);
    } catch (error) {
      this.halted(error);
    } finally {
      this.process.free();
    }
  }

  private halted(error: unknown): void {
    if (this.isStopped) return this.process.returned(this);
    const [message, stack] =
      error instanceof Error ? [error.message, error.stack ?? ""] : ["exception", ""];
    this.process.trapped(this, message, framesOf(stack));
  }
}
