// Tells one example from another, for the reader's saved edits.

/** `examples` are all those of the page, in order. */
export function keyOf(element: HTMLElement, examples: HTMLElement[]): string {
  return `${location.origin}${location.pathname} ${element.id || examples.indexOf(element)}`;
}
