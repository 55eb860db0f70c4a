// The line from one element to the page in its frame.
import type { Opening } from "../generated/page.js";
import { takePlace } from "./identity.js";
import { type FromFrame, STILL_LOADING, type ToFrame } from "./messages.js";
import { connectToHub, site } from "./shared-hub.js";
import type { RunResult } from "./types.js";

export { useHub } from "./shared-hub.js";

/** Time is counted in ticks, so a page that was busy or asleep has lost none of it. */
const TICK_MILLISECONDS = 2000;
/** More than the frame allows its own downloads, as it can say better what went wrong. */
const SILENT_TICKS = 10;

const NO_ANSWER = `The playground could not be loaded from ${site.host}. Its host does not answer, lacks its files, or does not let this page show them.`;
const BLOCKED = `The playground could not be loaded. This page's Content-Security-Policy must allow "frame-src ${site.origin}".`;
const LOST = "The playground has stopped. Try again.";

export interface Listener {
  /** The page is ready to be seen, or has another height. */
  resized(height: number): void;
  /** The files as they now are in the editor. */
  filesChanged(files: Record<string, string>): void;
  ran(result: RunResult): void;
  /** The frame is of no use, and the connection is closed. The message is for the reader. */
  failed(message: string): void;
}

export class Connection {
  /** Their frames share the network and a thread, so the progress of one excuses the silence of the others. */
  static readonly #starting = new Set<Connection>();

  /** It starts to load when it is put into the page. */
  readonly frame = document.createElement("iframe");
  readonly #port: MessagePort;
  readonly #hub = connectToHub();
  readonly #listener: Listener;
  readonly #closed = new AbortController();
  readonly #ticker = setInterval(() => this.#tick(), TICK_MILLISECONDS);
  #silentTicks = 0;
  /** The frame of an earlier release does not. */
  #answersPings = false;
  #hasSentFiles = false;
  /** The frame answers each run once, in this order. */
  #waiting: { resolve(result: RunResult): void; reject(error: Error): void }[] = [];

  constructor(opening: Opening, offersMutation: boolean, listener: Listener) {
    this.#listener = listener;
    this.frame.src = `${site.href}?embed=element${offersMutation ? "&mutate" : ""}`;
    this.frame.title = "C++ test playground";
    this.frame.allow = "clipboard-write";
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<FromFrame>): void => this.#receive(data);
    this.#port = port1;
    this.#watchLoading([port2, this.#hub.port]);
    const place = takePlace(opening.key);
    if (place) this.send({ Place: place });
    this.send({ Open: opening });
    this.send("Ping");
  }

  send(message: ToFrame): void {
    this.#hasSentFiles ||= typeof message === "object" && "Files" in message;
    this.#port.postMessage(message);
  }

  run(): Promise<RunResult> {
    this.send("RunForScript");
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Each run that is awaited rejects with `reason`. */
  close(reason: string): void {
    this.#port.onmessage = null;
    this.#port.close();
    this.#closed.abort();
    clearInterval(this.#ticker);
    Connection.#starting.delete(this);
    for (const run of this.#waiting.splice(0)) run.reject(new Error(reason));
  }

  static #noteProgress(): void {
    for (const connection of Connection.#starting) connection.#silentTicks = 0;
  }

  #watchLoading(ports: MessagePort[]): void {
    const { signal } = this.#closed;
    let hasLoaded = false;
    const loaded = (): void => {
      // A second page in the frame has no line to the element.
      if (hasLoaded) return this.#fail(LOST);
      hasLoaded = true;
      this.frame.contentWindow?.postMessage("connect", site.origin, ports);
    };
    const heard = ({ source, data }: MessageEvent): void => {
      if (source === this.frame.contentWindow && data === STILL_LOADING) Connection.#noteProgress();
    };
    const refused = ({
      disposition,
      effectiveDirective,
      blockedURI,
    }: SecurityPolicyViolationEvent): void => {
      const isOfSite = `${blockedURI}/`.startsWith(`${site.origin}/`);
      const isEnforced = disposition === "enforce" && effectiveDirective === "frame-src";
      if (isOfSite && isEnforced && Connection.#starting.has(this)) this.#fail(BLOCKED);
    };
    Connection.#starting.add(this);
    this.frame.addEventListener("load", loaded, { signal });
    addEventListener("message", heard, { signal });
    addEventListener("securitypolicyviolation", refused, { signal });
  }

  /** A compilation may take any time, but the frame answers meanwhile unless it has crashed. */
  #tick(): void {
    const isStarting = Connection.#starting.has(this);
    if (this.#hub.isLost()) return this.#fail(LOST);
    if (!isStarting && !(this.#answersPings && this.#waiting.length > 0)) return;
    if (++this.#silentTicks >= SILENT_TICKS) this.#fail(isStarting ? NO_ANSWER : LOST);
    else if (!isStarting) this.send("Ping");
  }

  #fail(message: string): void {
    this.#hub.doubt();
    this.#giveBack(message);
  }

  #giveBack(message: string): void {
    this.close(message);
    this.#listener.failed(message);
  }

  #receive(message: FromFrame): void {
    if ("Unusable" in message) return this.#fail(message.Unusable);
    if ("Refused" in message && !this.#hasSentFiles) return this.#giveBack(message.Refused);
    this.#silentTicks = 0;
    if (Connection.#starting.delete(this)) Connection.#noteProgress();
    if ("Alive" in message) {
      this.#answersPings = true;
    } else if ("Files" in message) {
      this.#listener.filesChanged(message.Files);
    } else if ("Height" in message) {
      this.#listener.resized(message.Height);
    } else if ("Result" in message) {
      if (message.isAwaited) this.#waiting.shift()?.resolve(message.Result);
      this.#listener.ran(message.Result);
    } else if ("Error" in message) {
      this.#waiting.shift()?.reject(new Error(message.Error));
    }
  }
}
