// Completion: our own names from the catalogue, a library's from its headers, and members from Clang.
import type { Completion } from "../generated/protocol.js";
import { documentation, entries, type Entry } from "./catalogue.js";
import { monaco } from "./monaco.js";
import type { Ask } from "./questions.js";

const { CompletionItemKind: Kind, CompletionItemInsertTextRule: Rule } = monaco.languages;

/** Where a test's own name is made up. A suggestion there would take the Tab that leads to the next argument. */
const NEW_NAME = /^\s*(TEST\(|(TYPED_)?TEST(_[FP])?\(\s*\w*\s*,)\s*$/;

function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}

/** `TEST(Suite, Name) {…}` gets a tab stop for each argument, and ends inside the braces. */
function snippet({ name, signature }: Entry): string {
  let stop = 0;
  const rest = signature.slice(signature.indexOf(name) + name.length).replace(/ \{\u2026\}$/, "");
  const head =
    name +
    rest.replace(
      /[\w\u2026][\w \u2026]*/g,
      (argument) => `\${${++stop}:${argument.replace("…", "")}}`,
    );
  return signature.endsWith("{…}") ? `${head} {\n\t$0\n}` : head;
}

function fromCatalogue(entry: Entry, range: monaco.IRange): monaco.languages.CompletionItem {
  return {
    label: { label: entry.name, description: entry.family },
    kind: /^[A-Z_0-9]+$/.test(entry.name) ? Kind.Snippet : Kind.Function,
    detail: entry.signature,
    documentation: { value: documentation(entry) },
    insertText: snippet(entry),
    insertTextRules: Rule.InsertAsSnippet,
    range,
  };
}

function fromClang(
  { name, signature, parameters }: Completion,
  range: monaco.IRange,
): monaco.languages.CompletionItem {
  const stops = parameters?.map(
    (parameter, index) => `\${${index + 1}:${escapeSnippet(parameter)}}`,
  );
  const insertText = escapeSnippet(name) + (stops ? `(${stops.join(", ")})` : "");
  return {
    label: name,
    kind: stops ? Kind.Method : Kind.Field,
    detail: signature,
    insertText,
    insertTextRules: Rule.InsertAsSnippet,
    range,
  };
}

/** The words in the project's files, but for the one that is being typed. */
function projectWords(typed: string): Set<string> {
  const texts = monaco.editor.getModels().map((model) => model.getValue());
  const words = new Set(texts.flatMap((text) => text.match(/\b[A-Za-z_]\w{2,}/g) ?? []));
  words.delete(typed);
  return words;
}

/** The names that the project's files use, for what neither the catalogue nor Clang is asked about. */
function fromWords(
  words: Set<string>,
  known: Entry[],
  range: monaco.IRange,
): monaco.languages.CompletionItem[] {
  for (const { name } of known) words.delete(name);
  return [...words].map((label) => ({ label, kind: Kind.Text, insertText: label, range }));
}

export function provideCompletion(ask: Ask): void {
  // Only an embed has a library, and it shows one example for its whole life.
  let libraryNames: Completion[] | null = null;
  monaco.languages.registerCompletionItemProvider("cpp", {
    triggerCharacters: [".", ">", ":"],
    async provideCompletionItems(model, position, context) {
      const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
      const range = new monaco.Range(
        position.lineNumber,
        startColumn,
        position.lineNumber,
        endColumn,
      );
      const before = model.getLineContent(position.lineNumber).slice(0, startColumn - 1);
      // Before any wait, or a longer start of the word that is being typed would be offered.
      const words = projectWords(word);
      const known = await entries(model.getValue());
      const isMember = /(?<!\b\d+)\.$|->$|::$/.test(before);
      const isCode = !/\/\/|^\s*#/.test(before) && before.split('"').length % 2 === 1;
      if (!isCode || NEW_NAME.test(before) || (!isMember && context.triggerCharacter))
        return { suggestions: [] };
      if (!isMember) {
        const free = known.filter((entry) => !entry.signature.startsWith("."));
        libraryNames ??= await ask("LibraryNames", model, position);
        for (const { name } of libraryNames ?? []) words.delete(name);
        return {
          suggestions: [
            ...(libraryNames ?? []).map((name) => fromClang(name, range)),
            ...free.map((entry) => fromCatalogue(entry, range)),
            ...fromWords(words, known, range),
          ],
        };
      }
      const members = (await ask("Members", model, range.getStartPosition())) ?? [];
      // Where Clang offers a name of ours, the catalogue says it better.
      const isOurs = /testing::$|(^|\))\s*\.$/.test(before);
      const described = known.filter(
        ({ name, signature }) =>
          isOurs &&
          signature.startsWith(".") === before.endsWith(".") &&
          members.some((member) => member.name === name),
      );
      const others = members.filter(
        (member) => !described.some(({ name }) => name === member.name),
      );
      return {
        suggestions: [
          ...described.map((entry) => fromCatalogue(entry, range)),
          ...others.map((member) => fromClang(member, range)),
        ],
      };
    },
  });
}
