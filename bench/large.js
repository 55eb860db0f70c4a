// The measures of large test files: against g++, after an edit, and against a tenth of their size.
import { existsSync, mkdtempSync, readFileSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join, parse, resolve } from "node:path";

import {
  catchSections,
  edited,
  filesOf,
  flagsTests,
  googleSections,
  GROWING,
  manyTests,
  resultTests,
  TEST_FILE,
} from "./generated.js";
import {
  gxx,
  LIBRARIES,
  median,
  megabytes,
  run,
  SAMPLES,
  speedRatio,
  time,
  timed,
  write,
} from "./workloads.js";

/** @typedef {import("./generated.js").Generated} Generated */
/** @typedef {{ wall: number, cpu: number, memory: number }} Cost In milliseconds and bytes. */
/** @typedef {Cost & { passed: string[] }} Sample */

/** No further round of samples starts once a workload has had this many milliseconds. */
const SAMPLING_TIME = 12_000;
const CACHE = resolve(
  process.env.REDGREEN_CACHE ??
    join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "redgreen"),
);

/** Runs a command that must succeed. The memory is that of its largest process. @param {string} folder @param {string[]} command */
async function measured(folder, command) {
  const report = `${folder}.usage`;
  let output = "";
  const wall = await timed(async () => {
    const options = ["--format=%M %U %S", `--output=${report}`];
    output = await run(folder, "/usr/bin/time", [...options, ...command]);
  });
  const [kibibytes, user, system] = readFileSync(report, "utf8").split(" ").map(Number);
  return { output, cost: { wall, cpu: 1000 * (user + system), memory: 1024 * kibibytes } };
}

/** The tests that passed, by a report in GoogleTest's form. @param {string} report */
const passedIn = (report) =>
  [...report.matchAll(/^\[ +OK \] (.+) \(\d+ ms\)$/gm)].map(([, name]) => name);

/** The object with Catch2's `main`, which is all of that framework's own code. @param {string} scratch */
async function catchMain(scratch) {
  const object = join(scratch, "catch_main.o");
  if (!existsSync(object)) {
    write(scratch, { "catch_main.cc": "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n" });
    await gxx(scratch, ["-c", "catch_main.cc"]);
  }
  return object;
}

/** Compiles, links and runs with g++. @param {string} scratch @param {Generated} workload @returns {Promise<Sample>} */
export async function nativeSample(scratch, workload) {
  const isCatch = workload.framework === "Catch2";
  const framework = isCatch ? [await catchMain(scratch)] : LIBRARIES;
  const folder = write(mkdtempSync(join(scratch, "native-")), filesOf(workload));
  const script = `g++ -std=c++20 -O0 ${TEST_FILE} "$@" -o program && ./program`;
  const { output, cost } = await measured(folder, ["sh", "-c", script, "sh", ...framework]);
  if (!isCatch) return { ...cost, passed: passedIn(output) };
  // Catch2 names no case that passes. It has just passed all that it lists, and their count is its exit code.
  const names = await run(folder, "sh", ["-c", "./program --list-test-names-only || true"]);
  const suite = parse(TEST_FILE).name;
  return { ...cost, passed: names.match(/.+/g).map((name) => `${suite}.${name}`) };
}

/** Gives a function that runs a workload in one folder, with a cache that starts with only the toolchain. @param {string} scratch */
function freshRunner(scratch) {
  const [folder, cache] = ["project-", "cache-"].map((name) => mkdtempSync(join(scratch, name)));
  symlinkSync(join(CACHE, "toolchain"), join(cache, "toolchain"));
  const command = ["env", `REDGREEN_CACHE=${cache}`, process.env.REDGREEN, "run", "."];
  return async (/** @type {Generated} */ workload) => {
    const { output, cost } = await measured(write(folder, filesOf(workload)), command);
    return { ...cost, passed: passedIn(output) };
  };
}

/**
 * Takes rounds of samples while there is time, and gives the medians of each place in a round.
 * @param {() => Promise<Cost[]>} round @returns {Promise<Cost[]>}
 */
async function medians(round) {
  const [rounds, start] = [[], performance.now()];
  do rounds.push(await round());
  while (rounds.length < SAMPLES && performance.now() - start < SAMPLING_TIME);
  return rounds[0].map((_, place) => {
    const of = (/** @type {keyof Cost} */ part) =>
      median(rounds.map((costs) => costs[place][part]));
    return { wall: of("wall"), cpu: of("cpu"), memory: of("memory") };
  });
}

const shown = (/** @type {Cost} */ { wall, cpu, memory }) =>
  `${time(wall)} (CPU ${time(cpu)}), ${megabytes(memory)}`;

/** g++, and then Redgreen in each of the `STATES`. @param {string} scratch @param {Generated} workload */
async function round(scratch, workload) {
  const native = await nativeSample(scratch, workload);
  const redgreen = freshRunner(scratch);
  const inPlace = edited(workload, " ");
  const samples = [native];
  for (const version of [workload, workload, inPlace, edited(inPlace, "\n")]) {
    const sample = await redgreen(version);
    const [ours, theirs] = [sample, native].map(({ passed }) => passed.toSorted().join("\n"));
    if (!ours || ours !== theirs) throw new Error(`Redgreen passed\n${ours}\nand g++\n${theirs}`);
    samples.push(sample);
  }
  return samples;
}

const STATES = [
  "cold",
  "unchanged",
  "after an edit within a line",
  "after an edit that adds a line",
];

/** Goes on after a workload that fails, since the others take minutes. @param {string} name @param {Error} error */
function failedRow(name, error) {
  console.error(`${name}: ${error.message}`);
  process.exitCode = 1;
  return [name, "FAILED", "", ""];
}

/** @param {string} scratch @param {Generated[]} workloads */
export async function* againstNative(scratch, workloads) {
  for (const workload of workloads) {
    try {
      const [native, ...ours] = await medians(() => round(scratch, workload));
      for (const [place, state] of STATES.entries()) {
        const { wall } = ours[place];
        const ratio =
          state === "unchanged"
            ? `${(wall / native.wall).toFixed(2)} times the time`
            : speedRatio(wall, native.wall);
        yield [`${workload.name}, ${state}`, shown(ours[place]), `g++ ${shown(native)}`, ratio];
      }
    } catch (error) {
      yield failedRow(workload.name, error);
    }
  }
}

/** @param {string} scratch */
export const longTest = (scratch) =>
  againstNative(
    scratch,
    [catchSections, googleSections].flatMap((make) => [make(30), make(100)]),
  );

/** @param {string} scratch */
export const thousandTests = (scratch) => againstNative(scratch, [manyTests(1000)]);

/** @param {string} scratch */
export const templates = (scratch) => againstNative(scratch, [resultTests(), flagsTests()]);

/** Cold runs of each kind of file, at a size and at ten times that. @param {string} scratch */
export async function* growth(scratch, kinds = GROWING) {
  for (const { make, count } of kinds) {
    const [small, large] = [make(count), make(10 * count)];
    try {
      const cold = (/** @type {Generated} */ workload) => freshRunner(scratch)(workload);
      const [few, many] = await medians(async () => [await cold(small), await cold(large)]);
      const ratio = (/** @type {keyof Cost} */ part) => (many[part] / few[part]).toFixed(1);
      yield [
        `${large.name} against ${count}`,
        shown(many),
        shown(few),
        `${ratio("wall")} times the time, ${ratio("memory")} times the memory`,
      ];
    } catch (error) {
      yield failedRow(large.name, error);
    }
  }
}
