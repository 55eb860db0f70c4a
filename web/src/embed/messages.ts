// What passes between an embed element and the page in its frame. web/page/src/app/embedding.rs is the other end.
//
// The two can be of different releases, since a browser may have kept either. Each ignores what it does not know.
import type { EmbedMessage, ToElement } from "../generated/page.js";
import type { Place } from "../saving/embeds/place.js";

/** From a frame to the window around it, while the frame has no line to its element yet. */
export const STILL_LOADING = "redgreen is still loading";

/** The Rust half gets the files as a list, which has an order. The last three are for the bridge. */
export type ToFrame =
  | Exclude<EmbedMessage, { Files: unknown }>
  | { Files: Record<string, string> }
  | { Theme: string }
  | { Place: Place }
  | "Ping";

export type FromFrame = ToElement | { Height: number } | { Alive: true };
