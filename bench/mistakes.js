// How many of the mistakes in tests/coursework each tool reports.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

import { VALGRIND } from "./checks.js";
import { gxx, LIBRARIES, run } from "./workloads.js";

const FOLDER = resolve("tests/coursework");
const GOOGLETEST = "/usr/src/googletest/googletest";
const ASAN_OPTIONS =
  "detect_leaks=0:detect_stack_use_after_return=1:check_initialization_order=1:strict_init_order=1";
const SANITIZERS = [
  "-fsanitize=address,undefined,float-cast-overflow,bounds-strict",
  "-fno-sanitize-recover=all",
];
const DEBUG_MODE = ["-D_GLIBCXX_DEBUG"];

/** No test has an assertion that fails, so only a check can make it exit with an error. */
const NATIVE_TOOLS = [
  { name: "ASan with UBSan", flags: SANITIZERS, libraries: LIBRARIES, before: [] },
  {
    name: "debug mode",
    flags: DEBUG_MODE,
    libraries: ["gtest-all.o", "gtest_main.o"],
    before: [],
  },
  { name: "Valgrind", flags: [], libraries: LIBRARIES, before: VALGRIND },
];

/** A file, or the sources of a folder in the order of their names. @param {string} path */
function sourcesOf(path) {
  if (statSync(path).isFile()) return [path];
  const names = readdirSync(path).filter((name) => !name.endsWith(".h"));
  return names.toSorted().map((name) => join(path, name));
}

/** Gives the command that runs the program. @param {string} scratch @param {string[]} sources @param {(typeof NATIVE_TOOLS)[0]} tool */
async function build(scratch, sources, { name, flags, libraries, before }) {
  const objects = sources.map((_, index) => `${index}.o`);
  for (const [index, source] of sources.entries()) {
    const parameters = ["-w", ...flags, "-c", source, "-o", objects[index]];
    await (source.endsWith(".c") ? run(scratch, "gcc", parameters) : gxx(scratch, parameters));
  }
  await gxx(scratch, [...flags, ...objects, ...libraries, "-o", name]);
  return [...before, `./${name}`];
}

/** @param {string} scratch */
export async function* mistakes(scratch) {
  // Debug mode changes the library's types, so it needs a GoogleTest of its own.
  const framework = ["gtest-all.cc", "gtest_main.cc"].map((name) => `${GOOGLETEST}/src/${name}`);
  await gxx(scratch, [...DEBUG_MODE, `-I${GOOGLETEST}`, "-c", ...framework]);
  const options = { cwd: scratch, env: { ...process.env, ASAN_OPTIONS } };
  /** For each kind and each of its tests, whether Redgreen and each native tool report it. @type {Map<string, boolean[][]>} */
  const kinds = new Map();
  for (const name of readdirSync(FOLDER).filter((name) => name.startsWith("wrong"))) {
    const sources = sourcesOf(join(FOLDER, name));
    const commands = [[process.env.REDGREEN, "run", join(FOLDER, name)]];
    for (const tool of NATIVE_TOOLS) commands.push(await build(scratch, sources, tool));
    const text = sources.map((source) => readFileSync(source, "utf8")).join("\n");
    for (const [, kind, test] of text.matchAll(/^TEST\((\w+), (\w+)\)/gm)) {
      const reports = commands.map(
        ([program, ...parameters]) =>
          spawnSync(program, [...parameters, `--gtest_filter=${kind}.${test}`], options).status !==
          0,
      );
      kinds.set(kind, [...(kinds.get(kind) ?? []), reports]);
    }
  }
  for (const [kind, tests] of kinds) {
    const count = (/** @type {number} */ tool) => tests.filter((reports) => reports[tool]).length;
    yield [
      `Mistakes caught, ${kind}`,
      `${count(0)} of ${tests.length}`,
      NATIVE_TOOLS.map(({ name }, index) => `${name} ${count(index + 1)}`).join(", "),
      `together ${tests.filter((reports) => reports.slice(1).includes(true)).length}`,
    ];
  }
}
