// The measures of the `redgreen` command.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";

import {
  baseline,
  changed,
  compared,
  gxx,
  LESSON,
  LIBRARIES,
  median,
  run,
  SAMPLES,
  time,
  timed,
  WORKLOADS,
  write,
} from "./workloads.js";

const redgreen = (/** @type {string} */ folder, /** @type {string[]} */ parameters, codes = [0]) =>
  run(folder, process.env.REDGREEN, parameters, codes);
const lesson = WORKLOADS[2];

/** @param {string} scratch @param {import("./workloads.js").Workload} workload */
function runEdited(scratch, { test, files, verdict }) {
  const folder = write(join(scratch, `cli-${test}`), { ...files, [test]: changed(files[test]) });
  return timed(() => redgreen(folder, ["run", "."], [verdict.includes("failed") ? 1 : 0]));
}

/** @param {string} scratch */
export async function* commandLine(scratch) {
  for (const workload of WORKLOADS) {
    await runEdited(scratch, workload);
    yield compared(
      `\`redgreen run\`, ${workload.name}`,
      () => runEdited(scratch, workload),
      () => baseline(scratch, workload),
    );
  }
  const [plain, mock] = [[], []];
  for (let i = 0; i < 2 * SAMPLES - 1; ++i) {
    plain.push(await runEdited(scratch, WORKLOADS[0]));
    mock.push(await runEdited(scratch, WORKLOADS[1]));
  }
  yield [
    "`redgreen run`, mock_test.cc against plain_test.cc",
    time(median(mock)),
    time(median(plain)),
    `${(median(mock) / median(plain)).toFixed(2)} times the time`,
  ];
}

/** @param {string} scratch @param {number} count */
export function makeClass(scratch, count) {
  return Array.from({ length: count }, (_, n) =>
    write(join(scratch, `class/${n}`), { [lesson.test]: changed(lesson.files[lesson.test]) }),
  );
}

/** @param {string} scratch @param {number} count */
export function grade(scratch, count) {
  const submissions = makeClass(scratch, count);
  return timed(async () => {
    const rows = await redgreen(".", ["grade", LESSON, ...submissions, "--format", "csv"]);
    if (rows.match(/,passed,/g)?.length !== count) throw new Error(`wrong grades:\n${rows}`);
  });
}

/** Compiles each version of the code once and each submission once; links and runs every pair. @param {string} scratch @param {number} count */
function gradeNatively(scratch, count) {
  const [waiting, starter] = [makeClass(scratch, count), resolve(LESSON, "starter")];
  const versions = [
    starter,
    ...readdirSync(`${LESSON}/bugs`).map((bug) => resolve(LESSON, "bugs", bug)),
  ];
  const core = async () => {
    for (let folder; (folder = waiting.pop());) {
      await gxx(folder, ["-c", `-I${starter}`, lesson.test, "-o", "test.o"]);
      for (const n of versions.keys()) {
        await gxx(folder, ["test.o", join(scratch, `${n}.o`), ...LIBRARIES, "-o", "program"]);
        await run(folder, "./program", [], [n === 0 ? 0 : 1]);
      }
    }
  };
  return timed(async () => {
    for (const [n, folder] of versions.entries())
      await gxx(scratch, ["-c", `-I${starter}`, join(folder, "tickets.cc"), "-o", `${n}.o`]);
    await Promise.all(Array.from({ length: availableParallelism() }, core));
  });
}

/** @param {string} scratch */
export async function* grading(scratch) {
  yield compared(
    "`redgreen grade`, 100 submissions, 5 bugs",
    () => grade(scratch, 100),
    () => gradeNatively(scratch, 100),
    1,
  );
}

/** @param {string} scratch */
export async function* scaling(scratch) {
  const source = (/** @type {string} */ text) =>
    runEdited(scratch, {
      test: "scale.cc",
      files: { "scale.cc": `#include <gmock/gmock.h>\n${text}\n` },
      verdict: "",
    });
  /** @type {[string, number, (count: number) => Promise<number>][]} */
  const cases = [
    [
      "tests",
      50,
      (count) =>
        source(
          Array.from({ length: count }, (_, n) => `TEST(A, T${n}) { EXPECT_EQ(${n}, ${n}); }`).join(
            "\n",
          ),
        ),
    ],
    [
      "parameters",
      500,
      (count) =>
        source(
          `struct A : testing::TestWithParam<int> {};\nTEST_P(A, B) { EXPECT_GE(GetParam(), 0); }\nINSTANTIATE_TEST_SUITE_P(, A, testing::Range(0, ${count}));`,
        ),
    ],
    [
      "mock calls",
      10_000,
      (count) =>
        source(
          `TEST(A, B) { testing::MockFunction<void(int)> f; EXPECT_CALL(f, Call(testing::Ge(0))).Times(${count}); for (int i = 0; i < ${count}; ++i) f.Call(i); }`,
        ),
    ],
    ["submissions", 10, (count) => grade(scratch, count)],
  ];
  for (const [noun, count, measure] of cases) {
    const [few, many] = [[], []];
    for (let i = 0; i < (noun === "submissions" ? 1 : 3); ++i) {
      few.push(await measure(count));
      many.push(await measure(10 * count));
    }
    yield [
      `${(10 * count).toLocaleString("en")} ${noun} against ${count.toLocaleString("en")}`,
      time(median(many)),
      time(median(few)),
      `${(median(many) / median(few)).toFixed(1)} times the time`,
    ];
  }
}
