// Lessons that come as a link or as a file. course/src/authoring/handout.rs has their format.
import { resultOf, transact } from "../storage/database.js";

export const HANDOUT_EXTENSION = ".redgreen";
const MARK = "#handout=";
/** How an address starts that names a handout which this browser keeps. */
const KEPT = "kept.";
/** A little more than the largest handout takes in Base64. */
const FILE_LIMIT_MIB = 48;

/** A course system may add `.txt` to a file that it does not know. */
export function isHandoutFile({ name }: File): boolean {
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

/** Gives the JSON of its fingerprint and its lesson. `address` is what follows `#handout=`. */
export async function readHandout(address: string): Promise<string> {
  const kept = (): Promise<string | undefined> =>
    transact("readonly", (store) =>
      resultOf<string | undefined>(store("handouts").get(address.slice(KEPT.length))),
    );
  const handout = address.startsWith(KEPT) ? await kept().catch(() => undefined) : address;
  if (handout === undefined)
    throw new Error(
      "this address works only in the browser that opened the lesson's file. Drop that file on this page",
    );
  const instructor = await loadInstructorModule();
  return instructor.readHandout(handout);
}

/** Gives the fragment that opens it. */
export async function takeHandoutFile(file: File): Promise<string> {
  if (file.size > FILE_LIMIT_MIB * 2 ** 20)
    throw new Error(`the file is larger than the limit of ${FILE_LIMIT_MIB} MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A handout is ASCII. An editor may have wrapped its line, or saved it as UTF-16.
  const handout = new TextDecoder()
    .decode(bytes)
    .replace(/[^!-~]/g, "")
    .split(MARK)[1];
  if (handout === undefined) throw new Error(`${file.name} is not a file that Publish made`);
  const [fingerprint] = JSON.parse(await readHandout(handout)) as [string];
  return keepHandout(fingerprint.slice(0, 16), handout);
}
