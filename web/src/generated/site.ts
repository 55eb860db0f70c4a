// Generated from the Rust types by `cargo xtask types`. Do not edit.

/**
 * A file of the toolchain, compressed with Brotli so that a plain static host serves it small.
 */
export type Asset = {
  /**
   * From the site's top.
   */
  url: string;
  /**
   * The bytes to download.
   */
  size: number;
  /**
   * The fingerprint of its content.
   */
  hash: string;
};

/**
 * A project that the free playground offers.
 */
export type Example = {
  /**
   * Its name in URLs.
   */
  id: string;
  /**
   * Its name in the menu.
   */
  title: string;
  /**
   * Its files.
   */
  files: { [key in string]: string };
};

/**
 * A version of the library whose documentation the site serves.
 */
export type LibraryListing = {
  /**
   * As `redgreen.toml` gives it. Empty if that gives none.
   */
  version: string;
  /**
   * Its file, from the site's top.
   */
  path: string;
  /**
   * The versions of C++ and C of the examples that state none.
   */
  std: string;
};

/**
 * A lesson in the course's list.
 */
export type Listing = {
  /**
   * Its folder under `lessons/`.
   */
  id: string;
  /**
   * Its title.
   */
  title: string;
  /**
   * What it teaches.
   */
  summary: string | null;
  /**
   * About how long it takes.
   */
  minutes: number | null;
  /**
   * The part of the course which starts with it.
   */
  part: Part | null;
  /**
   * As [`Lesson::revision`](crate::Lesson::revision).
   */
  revision: number;
  /**
   * Whether its folder has `source.zip`, with all that its author wrote.
   */
  has_source: boolean;
  /**
   * As [`Lesson::is_partly_withheld`](crate::Lesson::is_partly_withheld).
   */
  is_partly_withheld: boolean;
};

/**
 * A run of lessons under one heading.
 */
export type Part = {
  /**
   * Its heading.
   */
  title: string;
  /**
   * What the learner can do after it.
   */
  outcome: string | null;
};

/**
 * A site. It is read only by the page that was built with it.
 */
export type Site = {
  /**
   * Changes with any of the site's files.
   */
  version: string;
  /**
   * The course's title.
   */
  title: string;
  /**
   * The paragraphs that open the course's overview.
   */
  introduction: Array<string>;
  /**
   * The paragraphs for a learner who has finished the course.
   */
  ending: Array<string>;
  /**
   * The course's lessons, in order.
   */
  lessons: Array<Listing>;
  /**
   * The playground's examples; it opens on the first.
   */
  examples: Array<Example>;
  /**
   * The versions of its library. An embed that names none gets the first.
   */
  libraries: Array<LibraryListing>;
  /**
   * The toolchain's name.
   */
  toolchain: string;
  /**
   * Its files.
   */
  assets: { [key in string]: Asset };
  /**
   * The files that are the same for every course, from which the page makes another site.
   */
  common: Array<string>;
  /**
   * Whether the page should reload when `version` changes.
   */
  live: boolean;
  /**
   * In a live preview, the mistake that keeps the latest change from showing.
   */
  problem: string | null;
};
