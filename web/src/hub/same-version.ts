// An embed's frame may be opened long after its page's hub, and so be of a newer version of the site.
import type { FromHub, ToHub } from "./messages.js";

/** A hub that could not load never answers, and nor does one of an earlier release. */
const PATIENCE_MILLISECONDS = 7000;

/** Whether the hub at the other end of `port` has `version`. If not, the frame needs a hub of its own. */
export function hubHasVersion(port: MessagePort, version: string): Promise<boolean> {
  port.postMessage({ id: 0, askVersion: true } satisfies ToHub);
  return new Promise((resolve) => {
    port.onmessage = ({ data }: MessageEvent<FromHub>): void =>
      resolve("update" in data && data.update === version);
    setTimeout(() => resolve(false), PATIENCE_MILLISECONDS);
  });
}
