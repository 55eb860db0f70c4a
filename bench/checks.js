// What the memory checks catch and cost, beside the native tools.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { LOOPS, loopTimer } from "./programs.js";
import { gxx, LIBRARIES, run, testTimes, time } from "./workloads.js";

const MISTAKES = resolve("tests/faults/memory.cc");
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
