// The line from one element to the page in its frame.
import type { Opening } from "../generated/page.js";
import type { FromFrame, ToFrame } from "./messages.js";
import type { RunResult } from "./types.js";

const site = new URL(".", import.meta.url);

function loaded(frame: HTMLIFrameElement): Promise<Window | null> {
  return new Promise((resolve) =>
    frame.addEventListener("load", () => resolve(frame.contentWindow), { once: true }),
  );
}

let hub: Promise<Window | null> | undefined;

let connectToOwnHub: (() => MessagePort) | undefined;

/** For Redgreen's own page, which has a compiler already. */
export function useHub(connect: typeof connectToOwnHub): void {
  connectToOwnHub = connect;
}

/** A line to the one compiler of this page. A worker must start from its own origin, hence the frame. */
function connectToHub(): MessagePort {
  if (connectToOwnHub) return connectToOwnHub();
  if (!hub) {
    const frame = document.createElement("iframe");
    frame.src = new URL("hub.html", site).href;
    frame.title = "Redgreen's compiler";
    frame.style.setProperty("display", "none", "important");
    hub = loaded(frame);
    // Outside the body, which some documentation themes replace on each navigation.
    document.documentElement.append(frame);
  }
  const { port1, port2 } = new MessageChannel();
  void hub.then((target) => target?.postMessage("connect", site.origin, [port1]));
  return port2;
}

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
  /** It starts to load when it is put into the page. */
  readonly frame = document.createElement("iframe");
  readonly #port: MessagePort;
  readonly #listener: Listener;
  #waiting: { resolve(result: RunResult): void; reject(error: Error): void }[] = [];

  constructor(opening: Opening, offersMutation: boolean, listener: Listener) {
    this.#listener = listener;
    this.frame.src = `${site.href}?embed=element${offersMutation ? "&mutate" : ""}`;
    this.frame.title = "C++ test playground";
    this.frame.allow = "clipboard-write";
    const { port1, port2 } = new MessageChannel();
    const toHub = connectToHub();
    void loaded(this.frame).then((target) =>
      target?.postMessage("connect", site.origin, [port2, toHub]),
    );
    port1.onmessage = ({ data }: MessageEvent<FromFrame>): void => this.#receive(data);
    this.#port = port1;
    this.send({ Open: opening });
  }

  send(message: ToFrame): void {
    this.#port.postMessage(message);
  }

  run(): Promise<RunResult> {
    this.send("RunForScript");
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Each run that is awaited rejects with `reason`. */
  close(reason: string): void {
    this.#port.close();
    for (const run of this.#waiting.splice(0)) run.reject(new Error(reason));
  }

  #receive(message: FromFrame): void {
    if ("Files" in message) {
      this.#listener.filesChanged(message.Files);
    } else if ("Height" in message) {
      this.#listener.resized(message.Height);
    } else if ("Result" in message) {
      if (message.isAwaited) this.#waiting.shift()?.resolve(message.Result);
      this.#listener.ran(message.Result);
    } else if ("Unusable" in message) {
      this.close(message.Unusable);
      this.#listener.failed(message.Unusable);
    } else {
      this.#waiting.shift()?.reject(new Error(message.Error));
    }
  }
}
