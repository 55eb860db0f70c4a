// What an author says of an example. course/src/example has the same rules, and is the one that acts on them.

const PREFIX = "redgreen:";
const MARK =
  /^(ignore|compile-only|no_run|continue|failed|should_panic|build-failed|compile_fail|std=.*)$/;

const NOT_TO_COMPILE = ["build-failed", "compile_fail"];

interface MarkedLine {
  /** What stands before the comment. */
  code: string;
  words: string[];
}

function readMarkedLine(line: string): MarkedLine | undefined {
  const at = line.lastIndexOf(PREFIX);
  if (at < 0) return undefined;
  const before = line.slice(0, at).trimEnd();
  let words = line.slice(at + PREFIX.length).trimEnd();
  if (before.endsWith("/*") && words.endsWith("*/")) words = words.slice(0, -2);
  else if (!before.endsWith("//")) return undefined;
  // A quote ends a string that has the comment in it, and a colon is from `redgreen::name`.
  if (/[":]/.test(words)) return undefined;
  return { code: before.slice(0, -2), words: words.split(/[ \t,]/) };
}

/** Those of `words` that are marks. The rest are other tools' classes. */
export function marksAmong(words: string[]): string[] {
  return [...new Set(words.filter((word) => MARK.test(word)))];
}

export function marksInComments(text: string): string[] {
  return marksAmong(text.split("\n").flatMap((line) => readMarkedLine(line)?.words ?? []));
}

/** What the reader sees of each line: `null` if it is hidden, and else its start. */
export function shownParts(lines: string[]): (string | null)[] {
  let isInRegion = false;
  const parts = lines.map((line) => {
    const marked = readMarkedLine(line);
    if (!marked) return isInRegion ? null : line;
    const { code, words } = marked;
    const isHidden = isInRegion || words.includes("hide-start") || words.includes("hide");
    isInRegion = (isInRegion || words.includes("hide-start")) && !words.includes("hide-end");
    return isHidden || !code.trim() ? null : code.trimEnd();
  });
  const first = parts.findIndex((part) => part?.trim());
  const last = parts.findLastIndex((part) => part?.trim());
  // A region with no end is the author's mistake, which Run reports. An empty block would hide that.
  if (isInRegion || first < 0) return lines;
  // The blank lines that set hidden ends apart go with them.
  if (parts.slice(0, first).includes(null)) parts.fill(null, 0, first);
  if (parts.includes(null, last)) parts.fill(null, last + 1);
  return parts;
}

export function shownText(text: string): string {
  return shownParts(text.split("\n"))
    .filter((part) => part !== null)
    .join("\n");
}

export function isCompileOnly(marks: string[]): boolean {
  return marks.some((mark) => ["compile-only", "no_run"].includes(mark));
}

export function isMeantToFail(marks: string[]): boolean {
  return marks.some((mark) => ["failed", "should_panic", ...NOT_TO_COMPILE].includes(mark));
}

/** What a reader should know before pressing Run. */
export function noteOn(marks: string[]): string {
  if (marks.some((mark) => NOT_TO_COMPILE.includes(mark)))
    return "This example is meant not to compile.";
  if (isMeantToFail(marks)) return "This example is meant to fail.";
  return isCompileOnly(marks) ? "This example is only compiled." : "";
}
