// Opens and closes the stepper, whose code is fetched when it is first needed.
import type { Line } from "../editor/lines.js";
import type { SteppedRun } from "../generated/page.js";
import type { HostPage } from "../stepping/host-page.js";
import type { Viewer } from "../stepping/viewer.js";

export class SteppingLink {
  private wanted: SteppedRun | null = null;
  private viewer?: Viewer;

  async show(wanted: SteppedRun | null, pageFor: (job: string) => HostPage): Promise<void> {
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
