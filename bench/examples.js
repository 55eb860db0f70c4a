// The measure of `redgreen check` on a library's documentation.
import { availableParallelism } from "node:os";
import { join } from "node:path";

import { gxx, run, speedRatio, time, timed, write } from "./workloads.js";

const SOURCES = 10;
const INCLUDES = '#include <iostream>\n#include "words.h"\n';

/** A library and `count` examples, none of which has been compiled before. @param {string} scratch @param {number} count */
function project(scratch, count) {
  const numbers = Array.from({ length: SOURCES }, (_, n) => n);
  const source = (/** @type {number} */ n) =>
    `#include "words.h"\n#include <sstream>\nstd::string Word${n}(int value) {\n` +
    `  std::ostringstream out;\n  out << value + ${n};\n  return out.str();\n}\n`;
  const declarations = numbers.map((n) => `std::string Word${n}(int value);\n`).join("");
  const examples = Array.from(
    { length: count },
    (_, n) => `std::cout << Word${n % SOURCES}(${n});\n// Output: ${n + (n % SOURCES)}\n`,
  );
  const folder = write(join(scratch, `examples-${count}`), {
    "redgreen.toml":
      'format = 1\n[library]\ninclude = ["."]\nsources = ["word*.cc"]\n' +
      `[examples]\nprelude = '''${INCLUDES}'''\n`,
    "words.h": `// ${process.hrtime.bigint()}\n#include <string>\n${declarations}`,
    "guide.md": examples.map((code) => `\`\`\`cpp\n${code}\`\`\`\n\n`).join(""),
    ...Object.fromEntries(numbers.map((n) => [`word${n}.cc`, source(n)])),
  });
  return { folder, examples, sources: numbers.map((n) => `word${n}`) };
}

/** @param {string} scratch @param {number} count */
function check(scratch, count) {
  const { folder } = project(scratch, count);
  return timed(async () => {
    const report = await run(folder, process.env.REDGREEN, ["check", "guide.md"]);
    if (!report.includes(`${count} ok, 0 failed.\n`)) throw new Error(`wrong report:\n${report}`);
  });
}

/** @template T @param {T[]} items @param {(item: T, core: number) => Promise<unknown>} work */
function onEveryCore([...items], work) {
  const core = async (/** @type {unknown} */ _, /** @type {number} */ number) => {
    while (items.length > 0) await work(items.pop(), number);
  };
  return Promise.all(Array.from({ length: availableParallelism() }, core));
}

/** Compiles the library once, and then builds and runs each example. @param {string} scratch @param {number} count */
function checkNatively(scratch, count) {
  const { folder, examples, sources } = project(scratch, count);
  return timed(async () => {
    await onEveryCore(sources, (name) => gxx(folder, ["-c", `${name}.cc`]));
    await onEveryCore(examples, async (code, core) => {
      write(folder, { [`main${core}.cc`]: `${INCLUDES}int main() {\n${code}}\n` });
      await gxx(folder, [
        `main${core}.cc`,
        ...sources.map((name) => `${name}.o`),
        "-o",
        `main${core}`,
      ]);
      await run(folder, `./main${core}`, []);
    });
  });
}

/** @param {string} scratch */
export async function* examples(scratch) {
  const [theirs, ours] = [await checkNatively(scratch, 200), await check(scratch, 200)];
  const title = `\`redgreen check\`, 200 examples of a library of ${SOURCES} sources`;
  yield [title, time(ours), `g++ ${time(theirs)}`, speedRatio(ours, theirs)];
  const tenfold = await check(scratch, 2000);
  yield [
    "2,000 examples against 200",
    time(tenfold),
    time(ours),
    `${(tenfold / ours).toFixed(1)} times the time`,
  ];
}
