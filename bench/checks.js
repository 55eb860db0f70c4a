// What the memory checks cost, beside Valgrind.
import { LOOPS, loopTimer } from "./programs.js";
import { gxx, LIBRARIES, run, testTimes, time } from "./workloads.js";

export const VALGRIND = ["valgrind", "--quiet", "--error-exitcode=1"];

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
