// Lessons that come as a link or as a file. course/src/authoring/handout.rs has their format.
import { QUERY } from "../site/deployment.js";
import { readUpTo } from "../site/fetching.js";
import { transact } from "../storage/database.js";
import { resultOf } from "../storage/indexed-db.js";

export const HANDOUT_EXTENSION = ".redgreen";
const MARK = "#handout=";
/** How an address starts that names a handout which this browser keeps. */
const KEPT = "kept.";
/** A little more than the largest handout takes in Base64. */
const FILE_LIMIT_MIB = 48;
/** How long a lesson that was opened before waits for its host, which may have a newer one. */
const PATIENCE_MILLISECONDS = 5000;

/** A course system may add `.txt` to a file that it does not know. */
export function isHandoutFile({ name }: { name: string }): boolean {
  return name
    .toLowerCase()
    .replace(/\.txt$/, "")
    .endsWith(HANDOUT_EXTENSION);
}

export function handoutLink(handout: string): string {
  return new URL(".", location.href).href + MARK + handout;
}

/** Whoever opens it in an editor learns what to do with it. */
export function handoutFile(handout: string): Blob {
  const advice = `This is a Redgreen lesson. Open ${new URL(".", location.href).href} and drop this file on the page.`;
  return new Blob([`${advice}\n\n${MARK}${handout}\n`], { type: "application/octet-stream" });
}

/** Gives a short fragment that opens `handout` in this browser, or the long one where storage is blocked. */
export async function keepHandout(name: string, handout: string): Promise<string> {
  const keep = transact("readwrite", (store) => void store("handouts").put(handout, name));
  return (
    MARK +
    (await keep.then(
      () => KEPT + name,
      () => handout,
    ))
  );
}

async function loadInstructorModule(): Promise<{ readHandout(text: string): string }> {
  try {
    const module = await import("../wasm/redgreen-instructor.js");
    await module.default();
    return module;
  } catch {
    throw new Error("a part of Redgreen could not be loaded. Check your connection, and reload");
  }
}

function keptHandout(name: string): Promise<string | undefined> {
  return transact("readonly", (store) =>
    resultOf<string | undefined>(store("handouts").get(name)),
  ).catch(() => undefined);
}

async function decode(handout: string): Promise<string> {
  return (await loadInstructorModule()).readHandout(handout);
}

async function handoutIn(file: Blob, name: string): Promise<string> {
  if (file.size > FILE_LIMIT_MIB * 2 ** 20)
    throw new Error(`the file is larger than the limit of ${FILE_LIMIT_MIB} MiB`);
  // A handout is ASCII. An editor may have wrapped its line, or saved it as UTF-16.
  const handout = (await file.text()).replace(/[^!-~]/g, "").split(MARK)[1];
  if (handout === undefined) throw new Error(`${name} is not a file that Publish made`);
  return handout;
}

async function fetchHandout(url: URL, signal?: AbortSignal): Promise<string> {
  const latest = new URL(url);
  latest.searchParams.set(QUERY.latest, "");
  const response = await fetch(latest, { cache: "no-cache", signal }).catch(() => {
    throw new Error(`${url.pathname} could not be fetched. Check your connection, and reload`);
  });
  if (!response.ok) throw new Error(`${url.pathname} answered with status ${response.status}`);
  return handoutIn(await readUpTo(response, FILE_LIMIT_MIB * 2 ** 20), url.pathname);
}

/** The host's file if it can be had, and otherwise the one that was last opened from that address. */
async function readHandoutAt(url: URL): Promise<string> {
  // The page's security policy lets it talk to no other host.
  if (url.origin !== location.origin)
    throw new Error(
      `the lesson's file must be on ${location.host}. Download the file, and drop it on this page`,
    );
  const kept = await keptHandout(url.href);
  try {
    const patience = kept === undefined ? undefined : AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const handout = await fetchHandout(url, patience);
    const lesson = await decode(handout);
    await keepHandout(url.href, handout);
    return lesson;
  } catch (error) {
    if (kept === undefined) throw error;
    return decode(kept);
  }
}

/** Gives the JSON of its fingerprint and its lesson. `address` is what follows `#handout=`. */
export async function readHandout(address: string): Promise<string> {
  const url = URL.canParse(address, location.href) && new URL(address, location.href);
  // The Base64 of a handout has no `/`.
  if (url && (address.includes("/") || isHandoutFile({ name: url.pathname })))
    return readHandoutAt(url);
  const handout = address.startsWith(KEPT)
    ? await keptHandout(address.slice(KEPT.length))
    : address;
  if (handout === undefined)
    throw new Error(
      "this address works only in the browser that opened the lesson's file. Drop that file on this page",
    );
  return decode(handout);
}

/** Gives the fragment that opens it. */
export async function takeHandoutFile(file: File): Promise<string> {
  const handout = await handoutIn(file, file.name);
  const [fingerprint] = JSON.parse(await decode(handout)) as [string];
  return keepHandout(fingerprint.slice(0, 16), handout);
}
