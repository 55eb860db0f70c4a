// Opens and closes the stepper, whose code is fetched when it is first needed.
import type { Line } from "../editor/lines.js";
import type { HostPage } from "../stepping/host-page.js";
import type { Viewer } from "../stepping/viewer.js";

/** `job` is that of a run. The page's Rust half sends this. */
export interface Stepping {
  job: string;
  hidden: string[];
}

export class SteppingLink {
  private wanted: Stepping | null = null;
  private viewer?: Viewer;

  async show(wanted: Stepping | null, pageFor: (job: string) => HostPage): Promise<void> {
    this.wanted = wanted;
    this.viewer?.close();
    this.viewer = undefined;
    const place = document.querySelector<HTMLElement>("#stepper");
    if (!wanted || !place) return;
    try {
      const { Viewer, styled } = await import("../stepping/viewer.js");
      await styled;
      if (this.wanted === wanted)
        this.viewer = new Viewer(place, wanted.hidden, pageFor(wanted.job));
    } catch {
      place.replaceChildren(
        Object.assign(document.createElement("p"), {
          role: "alert",
          className: "loading",
          textContent: "The stepper could not be loaded. Check your connection, and reload.",
        }),
      );
    }
  }

  toggleBreakpoint(line: Line): void {
    this.viewer?.toggleBreakpoint(line);
  }
}
