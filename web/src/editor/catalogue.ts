// The frameworks' names, with their descriptions.
import { fetchText } from "../site/site.js";

/** As cli/src/site/catalogue.rs writes it. */
export interface Entry {
  family: string;
  name: string;
  signature: string;
  description: string;
  example: string;
}

let catalogue: Promise<Entry[]> | undefined;

const INCLUDES_UNITY = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]*\/)?unity(_fixture)?\.h[">]/m;
const INCLUDES_DOCTEST = /^[ \t]*#[ \t]*include.*\bdoctest\.h/m;

/** Those that suit a file's `text`. Unity has a TEST of its own, and Catch2 and doctest share most names. */
export async function entries(text: string): Promise<Entry[]> {
  const all = await allEntries();
  if (INCLUDES_UNITY.test(text)) return all.filter(({ family }) => family === "unity");
  const rival = INCLUDES_DOCTEST.test(text) ? "catch2" : "doctest";
  return all.filter(({ family }) => family !== "unity" && family !== rival);
}

/** None if they cannot be fetched. The next call then tries again. */
function allEntries(): Promise<Entry[]> {
  const forget = (): Entry[] => {
    catalogue = undefined;
    return [];
  };
  catalogue ??= fetchText("catalogue.json").then((text) => JSON.parse(text) as Entry[], forget);
  return catalogue;
}

export function documentation(entry: Entry): string {
  return `${entry.description}\n\n\`\`\`cpp\n${entry.example}\n\`\`\``;
}
