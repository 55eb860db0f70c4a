// What a name is: from the catalogue if it is a framework's, and from Clang otherwise.
import { documentation, entries } from "./catalogue.js";
import { monaco } from "./monaco.js";
import type { Ask } from "./questions.js";

/** The first question may download the compiler, so a pointer that only passes by must not ask it. */
const FIRST_DELAY_MILLISECONDS = 900;

/** No text can end this block early. */
const asCode = (text: string): monaco.IMarkdownString => ({
  value: `~~~~~~~~cpp\n${text.replace(/~{3,}|\n/g, " ")}\n~~~~~~~~`,
});

export function provideHover(ask: Ask): void {
  let hasAsked = false;
  monaco.languages.registerHoverProvider("cpp", {
    async provideHover(model, position, token) {
      const word = model.getWordAtPosition(position)?.word ?? "";
      const matching = (await entries(model.getValue())).filter((entry) => entry.name === word);
      const ours = {
        contents: matching.flatMap((entry) => [
          asCode(entry.signature),
          { value: documentation(entry) },
        ]),
      };
      if (!word || (matching.length > 0 && word === word.toUpperCase())) return ours;
      if (!hasAsked) await new Promise((resolve) => setTimeout(resolve, FIRST_DELAY_MILLISECONDS));
      if (token.isCancellationRequested) return ours;
      hasAsked = true;
      const meaning = await ask("Meaning", model, position);
      // The user's own Return or Field is not ours.
      return meaning && (meaning.definition || matching.length === 0)
        ? { contents: [asCode(meaning.declaration)] }
        : ours;
    },
  });
}
