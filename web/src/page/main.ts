// Starts the page: on its own, in a plain frame, or in the frame of a <redgreen-playground>.
import "../../styles/base.css";
import "../../styles/layout.css";
import "../../styles/editor.css";
import "../../styles/results.css";
import "../../styles/lesson.css";
import "../../styles/course.css";
import "../../styles/saved-work.css";

import { isNewEnough, TOO_OLD } from "../browser/support.js";
import type { FromFrame } from "../embed/messages.js";
import type { Site } from "../generated/site.js";
import { Hub } from "../hub/hub.js";
import { directLine, type PageEnd } from "../hub/line.js";
import { LearnersWork } from "../saving/learners-work.js";
import { Store } from "../saving/store.js";
import { hubHasVersion } from "../hub/same-version.js";
import { fetchSite, followChanges, workOffline } from "../site/site.js";
import init, { checkSaved, start } from "../wasm/redgreen-page.js";
import { Bridge } from "./bridge.js";
import { setUpPanes } from "./panes.js";
import { WorkLink } from "./work-link.js";

/** The lines to the element and to the page's hub. */
function portsFromElement(): Promise<readonly MessagePort[]> {
  return new Promise((resolve) =>
    addEventListener(
      "message",
      ({ source, ports }) => source === parent && ports.length === 2 && resolve(ports),
    ),
  );
}

/** Gives the page's line to a new hub, and a way to make those of a lesson's embeds. */
function ownHub(site: Site): { hub: PageEnd; connect: () => MessagePort } {
  const hub = new Hub(site);
  workOffline(site, hub.offlineCopy.isDue);
  const [pageEnd, hubEnd] = directLine();
  hub.connect(hubEnd);
  const connect = (): MessagePort => {
    const { port1, port2 } = new MessageChannel();
    hub.connect(port1);
    return port2;
  };
  return { hub: pageEnd, connect };
}

function reportHeight(element: MessagePort): void {
  const report = (): void =>
    element.postMessage({
      Height: Math.ceil(document.body.getBoundingClientRect().height),
    } satisfies FromFrame);
  new ResizeObserver(report).observe(document.body);
  // A frame that is out of sight is not rendered, and so observes nothing.
  setTimeout(report, 100);
}

function aboutFailure(error: Error): string {
  if (error.message === TOO_OLD) return TOO_OLD;
  const advice =
    error.name === "CompileError"
      ? "Reload. If the site has a Content-Security-Policy, that must allow 'wasm-unsafe-eval'."
      : "Check your connection, and reload.";
  return `Redgreen could not load: ${error.message.replace(/\.$/, "")}. ${advice}`;
}

async function main(): Promise<void> {
  const embed = new URLSearchParams(location.search).get("embed");
  if (embed !== null) document.documentElement.dataset["embed"] = embed;
  const ports = embed === "element" ? portsFromElement() : Promise.resolve([]);
  const loading = document.querySelector("#loading");
  try {
    if (!isNewEnough()) throw new Error(TOO_OLD);
    // The hub loads the compiler while the page starts.
    const connecting = Promise.all([fetchSite(), ports]).then(async ([site, [element, given]]) => {
      if (given && (await hubHasVersion(given, site.version)))
        return { site, element, hub: given, connect: undefined };
      return { site, element, ...ownHub(site) };
    });
    const [{ site, element, hub, connect }, store, embeds] = await Promise.all([
      connecting,
      Store.open(),
      embed === "element" ? import("../saving/embeds/embeds-work.js") : undefined,
      init(),
    ]);
    if (site.live) followChanges(site);
    setUpPanes();
    loading?.remove();
    const work = new LearnersWork(store, checkSaved);
    const link = new WorkLink(site, work, embeds && new embeds.EmbedsWork(work));
    start(new Bridge(site, hub, connect, link, element));
  } catch (error) {
    const text = aboutFailure(error as Error);
    loading?.replaceChildren(text);
    loading?.setAttribute("role", "alert");
    const [element] = await ports;
    if (element)
      element.onmessage = (): void => element.postMessage({ Unusable: text } satisfies FromFrame);
    return;
  }
  const [element] = await ports;
  if (element) reportHeight(element);
}

void main();
