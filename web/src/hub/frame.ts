// The hidden frame through which all the embeds of a page share one hub.
import { fetchSite, workOffline } from "../site/site.js";
import { Hub } from "./hub.js";

let hub: Promise<Hub> | undefined;

addEventListener("message", ({ source, ports: [port] }) => {
  if (source !== parent || !port) return;
  hub ??= fetchSite().then((site) => (workOffline(site), new Hub(site)));
  void hub.then((ready) => ready.connect(port));
});
