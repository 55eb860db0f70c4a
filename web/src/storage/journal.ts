// A draft's changes that are on their way to the database. A tab that closes drops its waiting transactions,
// and with them the last keys, whereas localStorage takes these at once.

/** A file with no bytes is removed. */
export type Changes = [string, Uint8Array<ArrayBuffer> | undefined][];

/** Learners' work shares this storage. What is larger is a picture, which nobody adds as the tab closes. */
const BYTE_LIMIT = 200_000;

interface Entry<Heading> {
  heading: Heading;
  changes: [string, string | null][];
}

const keyOf = (id: string): string => `redgreen-draft ${id}`;

/** Where localStorage is blocked or full, the database alone must do. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function forget(id: string): void {
  attempt(() => localStorage.removeItem(keyOf(id)));
}

/** Gives a function that forgets them again, unless later ones have taken their place. */
export function note(heading: { id: string }, changes: Changes): () => void {
  forget(heading.id);
  if (changes.reduce((sum, [, bytes]) => sum + (bytes?.length ?? 0), 0) > BYTE_LIMIT)
    return () => undefined;
  const asText = (bytes: Uint8Array): string =>
    Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const text = JSON.stringify({
    heading,
    changes: changes.map(([path, bytes]) => [path, bytes ? asText(bytes) : null]),
  } satisfies Entry<unknown>);
  attempt(() => localStorage.setItem(keyOf(heading.id), text));
  return () => {
    if (attempt(() => localStorage.getItem(keyOf(heading.id))) === text) forget(heading.id);
  };
}

export function noted<Heading>(id: string): { heading: Heading; changes: Changes } | undefined {
  return attempt(() => {
    const { heading, changes } = JSON.parse(
      localStorage.getItem(keyOf(id)) ?? "",
    ) as Entry<Heading>;
    return {
      heading,
      changes: changes.map(([path, text]) => [
        path,
        text === null ? undefined : Uint8Array.from(text, (c) => c.charCodeAt(0)),
      ]),
    };
  });
}
