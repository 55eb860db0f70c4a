// The measures of large test files in the page: against g++, and against a tenth of their size.
import { join } from "node:path";

import { shared } from "../tests/browser/playground.js";
import {
  catchSections,
  edited,
  filesOf,
  flagsTests,
  GROWING,
  manyTests,
  resultTests,
  TEST_FILE,
} from "./generated.js";
import { nativeSample } from "./large.js";
import { press, tabMemory, visit } from "./page.js";
import { changed, megabytes, speedRatio, time, WORKLOADS } from "./workloads.js";

/** @typedef {import("../tests/browser/playground.js").Playground} Playground */
/** @typedef {import("./generated.js").Generated} Generated */

const ALL_PASSED = /^\d+ tests? passed$/;
const WARM_UP_RUNS = 4;
const SAMPLING_MILLISECONDS = 250;

/** Each test fails, so there is a message to send and to show for each. @param {number} count */
const failingTests = (count) => `struct Many : testing::TestWithParam<int> {};
TEST_P(Many, Fails) { EXPECT_EQ(GetParam(), -1); }
INSTANTIATE_TEST_SUITE_P(All, Many, testing::Range(0, ${count}));
`;

/**
 * Does `work` in a new browser, whose Clang has had a few Runs and whose open file is the test file.
 * @template T @param {string} scratch @param {Record<string, string>} files @param {(playground: Playground) => Promise<T>} work
 */
async function inWarmPage(scratch, files, work) {
  const { playground, close } = await visit(join(scratch, "profile"));
  const [plain] = WORKLOADS;
  try {
    await playground.open(shared({ ...files, [TEST_FILE]: "" }));
    await playground.button(TEST_FILE).click();
    for (let i = 0; i < WARM_UP_RUNS; ++i)
      await press(playground, changed(plain.files[plain.test]), plain.verdict);
    return await work(playground);
  } finally {
    await close();
  }
}

/** One Run's time, and the most memory that the tab has meanwhile. @param {Playground} playground @param {string} text */
async function cost(playground, text, verdict = ALL_PASSED) {
  const samples = [];
  const sample = () => samples.push(tabMemory(playground));
  const timer = setInterval(sample, SAMPLING_MILLISECONDS);
  const wall = await press(playground, text, verdict).finally(() => clearInterval(timer));
  sample();
  return { wall, memory: Math.max(...(await Promise.all(samples))) };
}

const textOf = (/** @type {Generated} */ workload) => filesOf(workload)[TEST_FILE];
const shown = ({ wall, memory }) => `${time(wall)}, ${megabytes(memory)}`;

/** @param {string} scratch */
export async function* pageLarge(scratch) {
  for (const workload of [catchSections(100), manyTests(1000), resultTests(), flagsTests()]) {
    const native = await nativeSample(scratch, workload);
    const costs = await inWarmPage(scratch, filesOf(workload), async (playground) => ({
      cold: await cost(playground, textOf(workload)),
      "after an edit": await cost(playground, textOf(edited(workload, "\n"))),
    }));
    for (const [state, ours] of Object.entries(costs)) {
      const ratio = speedRatio(ours.wall, native.wall);
      yield [`Page, ${workload.name}, ${state}`, shown(ours), `g++ ${time(native.wall)}`, ratio];
    }
  }
}

/** @param {string} scratch */
export async function* pageGrowth(scratch) {
  const kinds = GROWING.map(({ make, count }) => ({
    title: `${make(10 * count).name} against ${count}`,
    texts: [count, 10 * count].map((size) => textOf(make(size))),
    verdict: ALL_PASSED,
  }));
  kinds.push({
    title: "5,000 failing tests against 500",
    texts: [500, 5000].map(failingTests),
    verdict: /^\d+ tests failed, 0 passed$/,
  });
  for (const { title, texts, verdict } of kinds) {
    const costs = [];
    // Each has a browser of its own, since the larger file has all the smaller one's tests.
    for (const text of texts)
      costs.push(await inWarmPage(scratch, {}, (playground) => cost(playground, text, verdict)));
    const [few, many] = costs;
    const ratio = (/** @type {"wall" | "memory"} */ part) => (many[part] / few[part]).toFixed(1);
    yield [
      `Page, ${title}`,
      shown(many),
      shown(few),
      `${ratio("wall")} times the time, ${ratio("memory")} times the memory`,
    ];
  }
}
