// The measures of `redgreen mutate`.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

import { changed, gxx, LIBRARIES, median, run, SAMPLES, time, timed, write } from "./workloads.js";

const [CODE, TESTS] = ["parking.cc", "parking_test.cc"];

/** The project, with its code and its tests there `copies` times. @param {number} copies */
export function mutationProject(copies = 1) {
  const copied = (/** @type {string} */ name) => {
    const text = readFileSync(join("bench/mutation", name), "utf8");
    return Array.from({ length: copies }, (_, n) => text.replaceAll("parking", `parking${n}`)).join(
      "",
    );
  };
  return { [CODE]: copied(CODE), [TESTS]: copied(TESTS) };
}

/** The median time, and the report of the code. @param {string} scratch @param {number} copies */
async function mutate(scratch, copies) {
  const files = mutationProject(copies);
  const times = [];
  let report = "";
  for (let i = 0; i < SAMPLES; ++i) {
    const folder = write(join(scratch, "mutated"), {
      [CODE]: changed(files[CODE]),
      [TESTS]: changed(files[TESTS]),
    });
    times.push(
      await timed(
        async () =>
          (report = await run(folder, process.env.REDGREEN, ["mutate", ".", "--format", "json"])),
      ),
    );
  }
  return { milliseconds: median(times), ...Object.values(JSON.parse(report).files)[0] };
}

/** @typedef {{ line: number, column: number }} Position */
/** @typedef {{ location: { start: Position, end: Position }, replacement: string, status: string }} Mutant */

/** @param {string} source @param {Mutant} mutant */
function applied(source, { location, replacement }) {
  const offset = (/** @type {Position} */ { line, column }) =>
    source
      .split("\n")
      .slice(0, line - 1)
      .reduce((sum, text) => sum + text.length + 1, column - 1);
  return source.slice(0, offset(location.start)) + replacement + source.slice(offset(location.end));
}

/** Compiles the tests once; compiles, links and runs each mutant, on every core. @param {string} scratch @param {string} source @param {Mutant[]} mutants */
function mutateNatively(scratch, source, mutants) {
  const folder = write(join(scratch, "mutated-natively"), mutationProject());
  const waiting = [...mutants.entries()];
  const core = async () => {
    for (let next; (next = waiting.pop());) {
      const [number, mutant] = next;
      write(folder, { [`${number}.cc`]: applied(source, mutant) });
      await gxx(folder, [`${number}.cc`, "tests.o", ...LIBRARIES, "-o", `${number}`]);
      // An endless loop is cut short, so that waiting for it does not count against g++.
      await run(folder, "sh", ["-c", `timeout 0.1 ./${number} --gtest_fail_fast || true`]);
    }
  };
  return timed(async () => {
    await gxx(folder, ["-c", TESTS, "-o", "tests.o"]);
    await Promise.all(Array.from({ length: availableParallelism() }, core));
  });
}

/** @param {string} scratch */
export async function* mutants(scratch) {
  const [few, many] = [await mutate(scratch, 1), await mutate(scratch, 10)];
  const native = await mutateNatively(scratch, few.source, few.mutants);
  yield [
    `\`redgreen mutate\`, ${few.mutants.length} mutants`,
    time(few.milliseconds),
    `g++ ${time(native)}`,
    `${(native / few.milliseconds).toFixed(1)} times faster`,
  ];
  yield [
    `${many.mutants.length.toLocaleString("en")} mutants against ${few.mutants.length}`,
    time(many.milliseconds),
    time(few.milliseconds),
    `${(many.milliseconds / few.milliseconds).toFixed(1)} times the time`,
  ];
}
