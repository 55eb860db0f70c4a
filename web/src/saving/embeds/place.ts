// What an element tells its frame of the page around it.

export interface ExampleOnPage {
  /** Its element's, or empty. */
  id: string;
  /** The start of the heading or the paragraph above it. */
  lead: string;
  files: Record<string, string>;
}

/** Where an example is. The frame finds the reader's saved edit by this. */
export interface Place {
  address: string;
  /** Whether the address's fragment names a part of the page. If not, it may choose the page. */
  hasAnchor: boolean;
  examples: ExampleOnPage[];
  index: number;
}
