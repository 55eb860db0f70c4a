// A version of the site's library. It is downloaded when an embed first needs it, and then kept.
import { type Deployment, fileAt } from "./deployment.js";
import { fetchFile } from "./files.js";
import { keep, keyOf, readKept } from "./kept-files.js";
import { alone } from "./locks.js";
import { untilSilence } from "./silence.js";

export async function fetchLibrary(site: Deployment, path: string): Promise<Blob> {
  const file = fileAt(site, path);
  if (!file) throw new Error(`the site has no ${path}`);
  let content = new Blob();
  const obtain = async (): Promise<void> => {
    const kept = await readKept(file);
    if (kept) {
      content = await kept.blob();
      return;
    }
    const fetched = await fetchFile(site, path);
    content = fetched.content;
    await keep(file, fetched).catch(() => undefined);
  };
  // Two workers may want it at once.
  await untilSilence((signal) => alone(keyOf(file), obtain, signal));
  return content;
}
