// A page's examples in brief. It is saved with an edit, so that the edit's example can be found in a later page.
import { sha256 } from "../../storage/sha256.js";
import type { ExampleOnPage } from "./place.js";

/** How many of an example's words stand for all of them. */
const SAMPLE_SIZE = 24;
/** The characters from here on that are no surrogates, one for each word. */
const [FIRST_CHARACTER, CHARACTERS] = [0x100, 0xd700];
const ID_LENGTH = 100;

export interface Entry {
  id: string;
  /** A hash of the text above it. */
  lead: number;
  /** The fingerprint of its files. */
  text: string;
  /** The smallest hashes of its words, in order. */
  words: string;
}

/** FNV-1a. */
export function quickHash(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** It ended an embed's key when that had the example's number, so it must stay as it is. */
function fingerprint(files: Record<string, string>): string {
  const texts = Object.keys(files)
    .sort()
    .map((name) =>
      new TextEncoder().encode(files[name]?.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n")),
    );
  const bytes = new Uint8Array(texts.reduce((sum, { length }) => sum + 8 + length, 0));
  let end = 0;
  for (const text of texts) {
    new DataView(bytes.buffer).setUint32(end, text.length, true);
    bytes.set(text, end + 8);
    end += 8 + text.length;
  }
  const start = new Uint8Array(sha256(bytes), 0, 6);
  return Array.from(start, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function sampleOf(characters: Iterable<string>): string[] {
  return [...new Set(characters)].sort().slice(0, SAMPLE_SIZE);
}

export function entryOf({ id, lead, files }: ExampleOnPage): Entry {
  const words =
    Object.values(files)
      .join(" ")
      .match(/[\p{L}\p{N}_]+/gu) ?? [];
  const hashes = words.map((word) =>
    String.fromCharCode(FIRST_CHARACTER + (quickHash(word) % CHARACTERS)),
  );
  return {
    id: id.slice(0, ID_LENGTH),
    lead: quickHash(lead),
    text: fingerprint(files),
    words: sampleOf(hashes).join(""),
  };
}

/** About how many of the words that either has are in both, from 0 to 1. */
export function likeness(one: Entry, other: Entry): number {
  const sample = sampleOf(one.words + other.words);
  const shared = sample.filter((word) => one.words.includes(word) && other.words.includes(word));
  return shared.length / Math.max(sample.length, 1);
}
