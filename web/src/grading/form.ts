// The options in grade.html: the download's layout, the points, and the course system's gradebook.
import { part } from "../browser/dom.js";
import type { ClassForm } from "../generated/instructor.js";
import { type Chosen, oneFile } from "../instructor/chosen.js";

/** The gradebook is listed only when a job is sent. */
export type Options = Omit<ClassForm, "gradebook"> & { gradebook: Chosen | null };

const layout = part<HTMLSelectElement>("#layout");
const outOf = part<HTMLInputElement>("#out-of");
const gradebook = part<HTMLInputElement>("#gradebook");
const assignment = part<HTMLInputElement>("#assignment");
const overwrite = part<HTMLInputElement>("#overwrite");

/** Gives nothing, and shows the instructor why, if the points are no valid number. */
export function readOptions(): Options | undefined {
  if (!outOf.reportValidity()) return undefined;
  const file = gradebook.files?.[0];
  return {
    layout: layout.value || null,
    gradebook: file ? oneFile(file) : null,
    assignment: assignment.value.trim() || null,
    out_of: outOf.value ? outOf.valueAsNumber : null,
    overwrite: overwrite.checked,
  };
}

function showGradebookOptions(): void {
  part("#with-gradebook").hidden = !gradebook.files?.length;
}

export function watchOptions(changed: () => void): void {
  // A browser may keep the chosen file when the page is loaded again.
  showGradebookOptions();
  part("#options").oninput = (): void => {
    showGradebookOptions();
    changed();
  };
}
