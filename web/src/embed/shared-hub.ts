// The one compiler of a page's embeds. A worker must start from its own origin, so that is in a hidden frame.
import type { ToHub } from "../hub/messages.js";

export const site = new URL(".", import.meta.url);

/** By then a playground has stopped waiting for the hub, and has started one of its own. */
const PATIENCE_MILLISECONDS = 10_000;

class HubFrame {
  readonly #frame = document.createElement("iframe");
  readonly #loaded = new Promise((resolve) => this.#frame.addEventListener("load", resolve));
  #state: "starting" | "failed" | "working" = "starting";

  constructor() {
    this.#frame.src = new URL("hub.html", site).href;
    this.#frame.title = "Redgreen's compiler";
    this.#frame.style.setProperty("display", "none", "important");
    // Outside the body, which some documentation themes replace on each navigation.
    document.documentElement.append(this.#frame);
    setTimeout(() => this.doubt(), PATIENCE_MILLISECONDS);
  }

  get isLost(): boolean {
    return this.#state === "working" && !this.#frame.isConnected;
  }

  get hasFailed(): boolean {
    return this.#state === "failed" || !this.#frame.isConnected;
  }

  /** Unless it has answered, or does so before it is next needed, another takes its place. */
  doubt(): void {
    if (this.#state === "starting") this.#state = "failed";
  }

  remove(): void {
    this.#frame.remove();
  }

  connect(): MessagePort {
    if (this.#state !== "working") {
      const probe = this.#newLine();
      probe.onmessage = (): void => void (this.#state = "working");
      probe.postMessage({ id: 0, askVersion: true } satisfies ToHub);
    }
    return this.#newLine();
  }

  #newLine(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    void this.#loaded.then(() =>
      this.#frame.contentWindow?.postMessage("connect", site.origin, [port1]),
    );
    return port2;
  }
}

export interface HubLine {
  port: MessagePort;
  /** Whether the page has removed the hub, with the jobs that it had. */
  isLost(): boolean;
  /** Says that a playground has failed, as the hub then may have. */
  doubt(): void;
}

let hub: HubFrame | undefined;
let connectToOwnHub: (() => MessagePort) | undefined;

/** For Redgreen's own page, which has a compiler already. */
export function useHub(connect: typeof connectToOwnHub): void {
  connectToOwnHub = connect;
}

export function connectToHub(): HubLine {
  if (connectToOwnHub)
    return { port: connectToOwnHub(), isLost: () => false, doubt: () => undefined };
  if (!hub || hub.hasFailed) {
    hub?.remove();
    hub = new HubFrame();
  }
  const used = hub;
  return { port: used.connect(), isLost: () => used.isLost, doubt: () => used.doubt() };
}
