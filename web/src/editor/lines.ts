// Lines of the project, and how the editor marks them while a run is stepped through.
import type { Location } from "../generated/stepper.js";

export type Line = Location;

export interface LineMark extends Line {
  kind: "current" | "caller" | "breakpoint";
}
