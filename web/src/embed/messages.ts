// What passes between an embed element and the page in its frame. web/page/src/app/embedding.rs is the other end.
import type { EmbedMessage, ToElement } from "../generated/page.js";

/** The theme is for the bridge, and the rest for the Rust half. */
export type ToFrame = EmbedMessage | { Theme: string };

export type FromFrame = ToElement | { Height: number };
