// Whether ordinary programs stay on the fast path, how fast they run, and what a first run costs.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";

import {
  changed,
  gxx,
  LIBRARIES,
  median,
  megabytes,
  run,
  SAMPLES,
  testTimes,
  time,
  timed,
  WORKLOADS,
  write,
} from "./workloads.js";

export const LOOPS = resolve("bench/loops_test.cc");
/** The programs that get a row of their own, as each has something that could cost the precompiled header. */
const CLIFFS = {
  "own_sort.cc": "A source with its own `sort`, `max` and `transform`",
  "trailing_return.cc": "A source with `-> decltype(`",
};

/** The texts of a file, or of a folder's files, by name. @param {string} path */
export function filesOf(path) {
  const paths = statSync(path).isFile()
    ? [path]
    : readdirSync(path).map((name) => join(path, name));
  return Object.fromEntries(paths.map((file) => [basename(file), readFileSync(file, "utf8")]));
}

/** @param {string} scratch */
export async function* programs(scratch) {
  const [plain] = WORKLOADS;
  const sources = Object.fromEntries(
    readdirSync("bench/programs").map((name) => [name, filesOf(join("bench/programs", name))]),
  );
  const includes = ["fstream", "queue", "list", "random"]
    .map((header) => `#include <${header}>\n`)
    .join("");
  const plainOnes = {
    [plain.test]: plain.files,
    "with-headers": { [plain.test]: includes + plain.files[plain.test] },
  };
  const samples = Object.fromEntries(
    Object.keys({ ...plainOnes, ...sources }).map((name) => [name, []]),
  );
  for (let i = 0; i < SAMPLES; ++i) {
    for (const [name, files] of Object.entries({ ...plainOnes, ...sources })) {
      const folder = write(
        join(scratch, `program-${name}`),
        Object.fromEntries(Object.entries(files).map(([file, text]) => [file, changed(text)])),
      );
      samples[name].push(
        await timed(() =>
          run(folder, process.env.REDGREEN, ["run", "."], [name in plainOnes ? 1 : 0]),
        ),
      );
    }
  }
  const timeOf = (/** @type {string} */ name) => median(samples[name]);
  const row = (/** @type {string} */ title, /** @type {string} */ name) => [
    title,
    time(timeOf(name)),
    `${plain.test} ${time(timeOf(plain.test))}`,
    `${(timeOf(name) / timeOf(plain.test)).toFixed(1)} times the time`,
  ];
  for (const [name, title] of Object.entries(CLIFFS)) yield row(title, name);
  yield row("A source that adds `<fstream>`, `<queue>`, `<list>` and `<random>`", "with-headers");
  const ranked = Object.keys(sources).toSorted((a, b) => timeOf(a) - timeOf(b));
  yield row(`The median of ${ranked.length} varied programs`, ranked[ranked.length >> 1]);
  yield row(`The slowest of them, ${ranked.at(-1)}`, ranked.at(-1));
}

/** The loops of bench/loops_test.cc, by test, less the time of starting up. @param {string} scratch @param {string[]} options */
export async function loopTimer(scratch, options) {
  // Redgreen reports counted time, so each test is timed from outside.
  const once = (/** @type {string} */ test) =>
    timed(() =>
      run(scratch, process.env.REDGREEN, ["run", LOOPS, ...options, `--gtest_filter=${test}`]),
    );
  const usual = async (/** @type {string} */ test) =>
    median([await once(test), await once(test), await once(test)]);
  const idle = await usual("Loops.Nothing");
  return async (/** @type {string} */ test) => (await usual(test)) - idle;
}

/** @param {string} scratch */
export async function* loops(scratch) {
  await gxx(scratch, [LOOPS, ...LIBRARIES, "-o", "loops"]);
  const ours = await loopTimer(scratch, ["--no-checks"]);
  const runs = [];
  for (let i = 0; i < 3; ++i) runs.push(testTimes(await run(scratch, "./loops", [])));
  for (const test of runs[0].keys()) {
    if (test === "Loops.Nothing") continue;
    const [native, unchecked] = [median(runs.map((times) => times.get(test))), await ours(test)];
    yield [
      `With \`--no-checks\`, ${test}`,
      time(unchecked),
      `g++ ${time(native)}`,
      `${(unchecked / native).toFixed(2)} times the time`,
    ];
  }
}

/** The first run of an unpacked release, which has the toolchain but none of its machine code. @param {string} scratch */
export async function* firstRun(scratch) {
  const [plain] = WORKLOADS;
  const release = join(scratch, "release");
  execFileSync(process.env.REDGREEN, ["setup", "--copy-to", join(release, "toolchain")], {
    stdio: "ignore",
  });
  cpSync(process.env.REDGREEN, join(release, "redgreen"));
  const cwd = write(join(scratch, "first-run"), plain.files);
  const env = { ...process.env, REDGREEN_CACHE: join(scratch, "empty-cache") };
  const { status, stderr } = spawnSync(
    "/usr/bin/time",
    ["--format=%M %U %S", join(release, "redgreen"), "run", "."],
    { cwd, env, encoding: "utf8" },
  );
  if (status !== 1) throw new Error(`the first run failed:\n${stderr}`);
  const [kibibytes, user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  yield [
    "The first `redgreen run` after unpacking: peak memory, CPU time",
    `${megabytes(1024 * kibibytes)}, ${time(1000 * (user + system))}`,
    "",
    "",
  ];
}
