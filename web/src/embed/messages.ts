// What passes between an embed element and the page in its frame. web/page/src/app/embedding.rs is the other end.
import type { EmbedMessage, ToElement } from "../generated/page.js";

/** The theme is for the bridge, and the rest for the Rust half. That gets the files as a list, which has an order. */
export type ToFrame =
  Exclude<EmbedMessage, { Files: unknown }> | { Files: Record<string, string> } | { Theme: string };

export type FromFrame = ToElement | { Height: number };
