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

/** None if they cannot be fetched. The next call then tries again. */
export function entries(): Promise<Entry[]> {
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
