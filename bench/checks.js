// What the memory checks catch and cost, beside AddressSanitizer, Valgrind and the last release.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

import { loopTimer } from "./programs.js";
import {
  changed,
  gxx,
  LIBRARIES,
  median,
  run,
  testTimes,
  time,
  timed,
  WORKLOADS,
  write,
} from "./workloads.js";

/** The last commit with no memory checks. */
const RELEASE = "4f586a2";
const MISTAKES = resolve("tests/faults/memory.cc");
const LOOPS = resolve("bench/loops_test.cc");
const VALGRIND = ["valgrind", "--quiet", "--error-exitcode=1"];

/** Compute-heavy tests, with the checks on. Starting up is left out on both sides. @param {string} scratch */
export async function* checks(scratch) {
  await gxx(scratch, [LOOPS, ...LIBRARIES, "-o", "loops"]);
  const theirs = testTimes(await run(scratch, VALGRIND[0], [...VALGRIND.slice(1), "./loops"]));
  const ours = await loopTimer(scratch, []);
  for (const [test, valgrind] of theirs) {
    if (test === "Loops.Nothing") continue;
    const checked = await ours(test);
    yield [
      `With the checks, ${test}`,
      time(checked),
      `Valgrind ${time(valgrind)}`,
      `${(checked / valgrind).toFixed(2)} times the time`,
    ];
  }
}

/** How many mistakes of each kind each tool catches. @param {string} scratch */
export async function* mistakes(scratch) {
  await gxx(scratch, ["-w", "-g", MISTAKES, ...LIBRARIES, "-o", "plain"]);
  await gxx(scratch, [
    "-w",
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover",
    MISTAKES,
    ...LIBRARIES,
    "-o",
    "sanitized",
  ]);
  const env = { ...process.env, ASAN_OPTIONS: "detect_leaks=0:detect_stack_use_after_return=1" };
  // A failed assertion is no catch, so a tool must say something itself.
  const tools = [
    { command: [process.env.REDGREEN, "run", MISTAKES], sign: /Failure\n(This|Stopped)/ },
    { command: ["./sanitized"], sign: /AddressSanitizer|runtime error/ },
    { command: [...VALGRIND, "./plain"], sign: /==\d+== /m },
  ];
  const tests = [...readFileSync(MISTAKES, "utf8").matchAll(/^TEST\((\w+), (\w+)\)/gm)];
  for (const kind of new Set(tests.map(([, suite]) => suite))) {
    const names = tests
      .filter(([, suite]) => suite === kind)
      .map(([, suite, name]) => `${suite}.${name}`);
    const [ours, sanitizers, valgrind] = tools.map(
      ({ command: [program, ...parameters], sign }) => {
        const runs = names.map((name) =>
          spawnSync(program, [...parameters, `--gtest_filter=${name}`], {
            cwd: scratch,
            env,
            encoding: "utf8",
            timeout: 30_000,
          }),
        );
        return runs.filter(({ stdout, stderr }) => sign.test(stdout + stderr)).length;
      },
    );
    yield [
      `Mistakes caught, ${kind}`,
      `${ours} of ${names.length}`,
      `ASan with UBSan ${sanitizers}, Valgrind ${valgrind}`,
      "",
    ];
  }
}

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
  return ["env", `REDGREEN_CACHE=${folder}/cache`, binary];
}

/** @param {string} scratch */
export async function* release(scratch) {
  const commands = [["env", process.env.REDGREEN], releasedCommand()];
  for (const { name, test, files } of WORKLOADS.slice(0, 2)) {
    const samples = [[], []];
    for (let i = 0; i <= 15; ++i) {
      for (const [n, [program, ...parameters]] of commands.entries()) {
        const folder = write(join(scratch, `release-${test}`), { [test]: changed(files[test]) });
        samples[n].push(
          await timed(() => run(folder, program, [...parameters, "run", "."], [0, 1])),
        );
      }
    }
    const [ours, theirs] = samples.map((times) => median(times.slice(1)));
    yield [
      `\`redgreen run\`, ${name}, against no memory checks`,
      time(ours),
      `${RELEASE} ${time(theirs)}`,
      `${(ours / theirs).toFixed(2)} times the time`,
    ];
  }
}
