// What a change costs: this build against the latest release, or against the command that REDGREEN_BEFORE names.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

import { filesOf as generatedFiles, manyTests, resultTests } from "./generated.js";
import { filesOf, LOOPS } from "./programs.js";
import { changed, median, run, testTimes, time, timed, WORKLOADS, write } from "./workloads.js";

const RELEASE = "e6a81bc";

/** Builds the release once, with a cache of its own, and gives the command that runs it. */
function releasedCommand() {
  const folder = resolve(dirname(process.env.REDGREEN), `../release-${RELEASE}`);
  const binary = join(folder, "target/release/redgreen");
  if (!existsSync(binary)) {
    mkdirSync(folder, { recursive: true });
    execFileSync("tar", ["-x", "-C", folder], {
      input: execFileSync("git", ["archive", RELEASE], { maxBuffer: 1 << 28 }),
    });
    execFileSync(
      "cargo",
      ["build", "--release", "--package", "redgreen", "--target-dir", "target"],
      { cwd: folder, stdio: "inherit" },
    );
  }
  return [`REDGREEN_CACHE=${folder}/cache`, binary];
}

/**
 * Samples the two in turn. The first round only warms them up.
 * @param {string} title @param {number} rounds @param {(command: string[]) => Promise<number>} sample
 */
async function sideBySide(title, rounds, sample) {
  const before = process.env.REDGREEN_BEFORE;
  const commands = [[process.env.REDGREEN], before ? [before] : releasedCommand()];
  const samples = [[], []];
  for (let round = 0; round <= rounds; ++round) {
    for (const [n, command] of commands.entries()) samples[n].push(await sample(command));
  }
  const [ours, theirs] = samples.map((times) => median(times.slice(1)));
  return [
    title,
    time(ours),
    `${before ? "before" : RELEASE} ${time(theirs)}`,
    `${(ours / theirs).toFixed(2)} times the time`,
  ];
}

/** @param {string} scratch */
export async function* release(scratch) {
  const programs = readdirSync("bench/programs");
  const projects = [
    ...WORKLOADS.map(({ name, files }) => ({ name, files, rounds: 15 })),
    ...programs.map((name) => ({ name, files: filesOf(join("bench/programs", name)), rounds: 7 })),
    { name: "200 tests", files: generatedFiles(manyTests(200)), rounds: 3 },
    { name: "templates", files: generatedFiles(resultTests()), rounds: 3 },
  ];
  for (const { name, files, rounds } of projects) {
    yield await sideBySide(`\`redgreen run\`, ${name}`, rounds, (command) => {
      const texts = Object.entries(files).map(([file, text]) => [
        file,
        file.endsWith(".h") ? text : changed(text),
      ]);
      const folder = write(join(scratch, `release-${name}`), Object.fromEntries(texts));
      return timed(() => run(folder, "env", [...command, "run", "."], [0, 1]));
    });
  }
  for (const test of testTimes(await run(scratch, process.env.REDGREEN, ["run", LOOPS])).keys()) {
    yield await sideBySide(`With the checks, ${test}`, 5, (command) =>
      timed(() => run(scratch, "env", [...command, "run", LOOPS, `--gtest_filter=${test}`])),
    );
  }
}
