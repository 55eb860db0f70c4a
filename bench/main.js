// Measures Redgreen and the baseline in turn, and prints medians and ratios as a Markdown table.
// `cargo xtask bench [SECTION…]` runs it. docs/performance.md says what each row means.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";

import { checks } from "./checks.js";
import { commandLine, grading, scaling } from "./command-line.js";
import { examples } from "./examples.js";
import { firstPlay } from "./first-play.js";
import { growth, longTest, templates, thousandTests } from "./large.js";
import { mistakes } from "./mistakes.js";
import { mutants } from "./mutants.js";
import { downloads, page, pageGrading, pageMutants, stepping } from "./page.js";
import { pageGrowth, pageLarge } from "./page-large.js";
import { firstRun, loops, programs } from "./programs.js";
import { release } from "./release.js";

const usualSections = {
  page,
  cli: commandLine,
  "long-test": longTest,
  "many-tests": thousandTests,
  templates,
  growth,
  "page-large": pageLarge,
  "page-growth": pageGrowth,
  programs,
  loops,
  downloads,
  "first-run": firstRun,
  grading,
  "page-grading": pageGrading,
  examples,
  scaling,
  mutants,
  "page-mutants": pageMutants,
  stepping,
  checks,
  mistakes,
  release,
};
// This one builds everything afresh, so it runs only when it is named.
const sections = { ...usualSections, "first-play": firstPlay };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(usualSections);
const scratch = mkdtempSync(join(tmpdir(), "redgreen-bench-"));

console.log(
  `${cpus().length} cores of ${cpus()[0].model}\n\n| Measure | Redgreen | Compared with | Ratio |\n|---|---|---|---|`,
);
try {
  for (const name of chosen) {
    if (!sections[name])
      throw new Error(`there is no section ${name}: use ${Object.keys(sections).join(", ")}`);
    for await (const row of sections[name](scratch)) console.log(`| ${row.join(" | ")} |`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
