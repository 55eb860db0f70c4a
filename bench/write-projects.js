// `node bench/write-projects.js FOLDER [edited]` writes each large workload into a folder of its own, as it is or
// after an edit. `cargo xtask profile` runs them.
import { join } from "node:path";

import { edited, filesOf, flagsTests, googleSections, GROWING, resultTests } from "./generated.js";
import { write } from "./workloads.js";

const [folder, state] = process.argv.slice(2);
const workloads = [
  ...GROWING.map(({ make, count }) => make(10 * count)),
  googleSections(100),
  resultTests(),
  flagsTests(),
];
for (const workload of workloads) {
  const name = workload.name.toLowerCase().replaceAll(",", "").replaceAll(/\W+/g, "-");
  write(join(folder, name), filesOf(state === "edited" ? edited(workload, "\n") : workload));
}
