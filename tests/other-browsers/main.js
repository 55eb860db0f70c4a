// The page's main paths in Firefox and WebKit. `cargo xtask try-browsers [firefox|webkit]` runs it.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { writeAll, zipped } from "../browser/files.js";
import { faultMarks, shared } from "../browser/playground.js";
import setUp from "../browser/set-up.js";
import { serve } from "../browser/static-server.js";
import { Browser, BROWSERS } from "./webdriver.js";

const STATUS = ".status [role=status]";
const read = (path) => readFileSync(path, "utf8");
const LEAP_SOLUTION = read("cli/templates/lesson/solution/leap_test.cc");

async function run(browser, summary, name = "Run") {
  await browser.press(name);
  await browser.sees(STATUS, summary);
}

async function faults(browser, url, path) {
  const [source, name] = [read(path), basename(path)];
  const marks = faultMarks(source);
  await browser.goto(url + shared({ [name]: source }));
  await run(browser, new RegExp(`^${marks.length} tests failed`));
  const rows = await browser.evaluate(() =>
    [...document.querySelectorAll(".test")].map((row) =>
      [".name", ".place", ".failure"].map((part) => row.querySelector(part)?.textContent),
    ),
  );
  const isRight = ([line, test, words]) =>
    rows.some(
      ([own, place, failure]) =>
        own === test && place === `${name}:${line}` && failure.includes(words),
    );
  const wrong = marks
    .filter((mark) => !isRight(mark))
    .map((mark) => `${mark}: ${rows.find(([own]) => own === mark[1])}`);
  if (wrong.length > 0) throw new Error(wrong.join("\n"));
}

const PATHS = {
  async "an example runs, and an edit is compiled and saved"(browser, url) {
    await browser.goto(`${url}#example=first`);
    await run(browser, /^3 tests passed$/);
    await browser.write("TEST(A, B) { EXPECT_EQ(1, 2); }\n");
    await browser.type("// typed");
    await run(browser, /^1 test failed/);
    await browser.reload();
    await browser.sees(".view-lines", /typed/);
  },

  async "mocks and Catch2 run, and an error gets its hint"(browser, url) {
    for (const example of ["mock", "catch2"]) {
      await browser.goto(`${url}#example=${example}`);
      await run(browser, /^\d+ tests? passed$/);
    }
    await browser.write("#include <vector>\nTEST(A, B) { vector<int> v; }");
    await run(browser, /Build failed/);
    await browser.sees(".results", /std::vector/);
  },

  "each fault fails its own test": (browser, url) => faults(browser, url, "tests/faults/faults.cc"),
  "each memory mistake fails its own test": (browser, url) =>
    faults(browser, url, "tests/faults/memory.cc"),
  "a fault in a function of several lines is at its own": (browser, url) =>
    faults(browser, url, "tests/faults/lines.cc"),

  async "a lesson is checked"(browser, url) {
    await browser.goto(`${url}#lesson=03-boundaries`);
    await browser.write(read("lessons/03-boundaries/solution/tickets_test.cc"));
    await run(browser, /10 of 10/, "Check");
  },

  async "mutants are tried"(browser, url) {
    await browser.goto(
      url +
        shared({
          "leap.h": "",
          "leap.cc": read("cli/templates/lesson/starter/leap.cc"),
          "a_test.cc": `bool IsLeapYear(int);\n${LEAP_SOLUTION}`,
        }),
    );
    await run(browser, /\d+ of \d+ mutants caught/, "Test my tests");
  },

  async "a test is stepped through"(browser, url) {
    await browser.goto(url + shared({ "a_test.cc": read("tests/stepping/structures_test.cc") }));
    await run(browser, /^3 tests failed, 1 passed$/);
    await browser.press("Step through Memory.List");
    await browser.sees("#stepper [role=status]", /:38$/);
    await browser.sees(".block.leaked", /allocated at line 31/);
  },

  async "an embed runs"(browser, url) {
    const block =
      "<redgreen-playground><pre>TEST(A, B) { EXPECT_EQ(2, 2); }</pre></redgreen-playground>";
    writeAll(process.env.SITE_ROOT, {
      "host.html": `<!doctype html><script type="module" src="${url}embed.js"></script>${block}<output></output>`,
    });
    await browser.goto(new URL("/host.html", url).href);
    await browser.evaluate(() => {
      const show = (text) => (document.querySelector("output").textContent = text);
      void customElements
        .whenDefined("redgreen-playground")
        .then(() => document.querySelector("redgreen-playground").run())
        .then(({ status }) => show(status), show);
    });
    await browser.sees("output", /^passed$/);
  },

  async "a lesson is written, published and solved"(browser, url) {
    await browser.goto(`${url}#author`);
    await browser.press("Start from the template");
    await browser.write("Written **here**.");
    await browser.sees("header", /Saved in this browser/);
    await browser.reload();
    await browser.sees("article strong", /^here$/);
    await browser.press("Publish");
    await browser.press("Make a link");
    const link = await browser.sees(".address input", /#handout=1\./);
    await browser.sees(".report", /The lesson is sound/);
    await browser.goto(link);
    await browser.write(LEAP_SOLUTION);
    await run(browser, /10 of 10/, "Check");
  },

  async "a lesson file is dropped on the page"(browser, url) {
    await browser.goto(`${url}#example=first`);
    await browser.sees(STATUS, /Ready/);
    await browser.drop(
      ".app",
      "initials.redgreen",
      readFileSync("tests/browser/handout-1.redgreen"),
    );
    await browser.sees("article > h2", /^Initials$/);
  },

  async "a class is graded"(browser, url) {
    const work = (folder) => read(`${folder}/tickets_test.cc`);
    const download = writeAll(join(process.env.SITE_ROOT, "class"), {
      "ann/tickets_test.cc": work("lessons/03-boundaries/solution"),
      "bob/tickets_test.cc": work("tests/weak/03-boundaries"),
    });
    await browser.goto(`${url}grade.html`);
    await browser.drop(
      "#lesson",
      "lesson.zip",
      Buffer.from(await (await fetch(`${url}lessons/03-boundaries/source.zip`)).arrayBuffer()),
    );
    await browser.drop("#download", "class.zip", readFileSync(zipped(download)));
    await browser.press("Grade");
    await browser.sees("tbody td:nth-child(4)", /^10 \/ 10\n8 \/ 10$/);
  },
};

const tearDown = setUp();
const site = await serve(process.env.SITE_ROOT);
const counts = { passed: 0, failed: 0 };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS)) {
  for (const [title, path] of Object.entries(PATHS)) {
    // Each has a browser of its own, so that one crash fails one path.
    const browser = await Browser.launch(name);
    const problem = await path(browser, `${site.origin}/sub%20path/redgreen/`).catch(
      (error) => error,
    );
    ++counts[problem ? "failed" : "passed"];
    console.log(
      `${problem ? "FAILED" : "ok    "} ${name} ${browser.version}: ${title}${problem ? `\n${problem.message}` : ""}`,
    );
    if (problem)
      console.log(
        await browser
          .evaluate(() =>
            document.querySelector(".findings, [role=alert]")?.textContent.slice(0, 1000),
          )
          .catch(String),
      );
    await browser.close();
  }
}
site.close();
tearDown();
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
