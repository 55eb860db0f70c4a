// What is measured, and the baseline: g++ -O0 with Debian's prebuilt GoogleTest.
import { execFile } from "node:child_process";
import { randomInt } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, test: string, files: Record<string, string>, verdict: string }} Workload */

export const SAMPLES = 5;
export const LESSON = "lessons/03-boundaries";
const read = (/** @type {string} */ path) => readFileSync(path, "utf8");

/** @type {Workload[]} */
export const WORKLOADS = [
  {
    name: "plain_test.cc",
    test: "plain_test.cc",
    files: { "plain_test.cc": read("bench/plain_test.cc") },
    verdict: "1 test failed, 3 passed",
  },
  {
    name: "mock_test.cc",
    test: "mock_test.cc",
    files: { "mock_test.cc": read("bench/mock_test.cc") },
    verdict: "1 test passed",
  },
  {
    name: "a lesson",
    test: "tickets_test.cc",
    files: {
      "tickets.h": read(`${LESSON}/starter/tickets.h`),
      "tickets.cc": read(`${LESSON}/starter/tickets.cc`),
      "tickets_test.cc": read(`${LESSON}/solution/tickets_test.cc`),
    },
    verdict: "5 tests passed",
  },
];

/** A test's line, up to the brace that opens its body. */
const TEST_START = /^\w*TEST\w*\(.*?\) \{/m;

/**
 * Text that no cache has seen. Its first test gains a line, since the linker drops an unused global, and the program's
 * machine code would then be at hand.
 * @param {string} text
 */
export function changed(text) {
  const number = randomInt(2 ** 47);
  const line = `\n  { volatile long long sample = ${number}; (void)sample; }`;
  return `${text.replace(TEST_START, `$&${line}`)}int sample_${number};\n`;
}

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @param {number} milliseconds */
export const time = (milliseconds) =>
  milliseconds < 10_000
    ? `${Math.round(milliseconds)} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;

/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e8 ? 2 : 0)} MB`;

/** How our time compares with theirs, in words. @param {number} ours @param {number} theirs */
export const speedRatio = (ours, theirs) =>
  ours > theirs
    ? `${(ours / theirs).toFixed(1)} times slower`
    : `${(theirs / ours).toFixed(1)} times faster`;

/** @param {() => Promise<unknown>} work */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Runs a program, and fails unless it exits with one of `codes`.
 * @param {string} cwd @param {string} program @param {string[]} parameters @returns {Promise<string>}
 */
export function run(cwd, program, parameters, codes = [0]) {
  return new Promise((resolve, reject) => {
    execFile(program, parameters, { cwd, maxBuffer: 1 << 28 }, (error, stdout) =>
      codes.includes(error?.code ?? 0) ? resolve(stdout) : reject(error),
    );
  });
}

/** @param {string} folder @param {Record<string, string>} files */
export function write(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** @param {string} folder @param {string[]} parameters */
export const gxx = (folder, parameters) => run(folder, "g++", ["-std=c++20", "-O0", ...parameters]);
export const LIBRARIES = ["-lgtest_main", "-lgmock", "-lgtest"];

/**
 * One edit of the test file: compile it, link and run. As with make, the code under test is compiled once.
 * @param {string} scratch @param {Workload} workload
 */
export async function baseline(scratch, { test, files }) {
  const folder = write(join(scratch, `native-${test}`), { ...files, [test]: changed(files[test]) });
  const others = Object.keys(files).filter((name) => name.endsWith(".cc") && name !== test);
  for (const name of others) await gxx(folder, ["-c", name, "-o", `${name}.o`]);
  return timed(async () => {
    await gxx(folder, [test, ...others.map((name) => `${name}.o`), ...LIBRARIES, "-o", "program"]);
    await run(folder, "./program", [], [0, 1]);
  });
}

/**
 * A row that sets `ours` against the baseline, sampled in turn.
 * @param {string} title @param {() => Promise<number>} ours @param {() => Promise<number>} theirs
 */
export async function compared(title, ours, theirs, samples = SAMPLES) {
  const [a, b] = [[], []];
  for (let i = 0; i < samples; ++i) {
    b.push(await theirs());
    a.push(await ours());
  }
  return [title, time(median(a)), `g++ ${time(median(b))}`, speedRatio(median(a), median(b))];
}

/** The times in a run's report, by test. @param {string} report */
export const testTimes = (report) =>
  new Map(
    [...report.matchAll(/OK \] (\S+) \((\d+) ms\)/g)].map(([, name, ms]) => [name, Number(ms)]),
  );
