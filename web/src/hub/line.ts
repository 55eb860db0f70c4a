// A line between a playground and its hub.
import type { FromHub, ToHub } from "./messages.js";

/** The part of a `MessagePort` that is used. */
interface End<Sent, Heard> {
  postMessage(message: Sent): void;
  onmessage: ((event: MessageEvent<Heard>) => void) | null;
}

export type PageEnd = End<ToHub, FromHub>;
export type HubEnd = End<FromHub, ToHub>;

/** A line within one page. A `MessageChannel` would let the browser draw a frame before each message. */
export function directLine(): [PageEnd, HubEnd] {
  const deliver = <Message>(to: End<never, Message>, data: Message): void =>
    queueMicrotask(() => to.onmessage?.(new MessageEvent("message", { data })));
  const page: PageEnd = { postMessage: (message) => deliver(hub, message), onmessage: null };
  const hub: HubEnd = { postMessage: (message) => deliver(page, message), onmessage: null };
  return [page, hub];
}
