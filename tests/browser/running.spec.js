import { readdirSync, readFileSync } from "node:fs";

import { expect, faultMarks, firstVisit, redgreen, shared, test } from "./playground.js";

const comparable = (text) => text.replace(/ \(\d+ ms( total)?\)/g, "").replace(/\n+/g, "\n");

firstVisit(
  "the first example runs untouched with no compiler, and an edit turns red to green",
  async ({ playground, page, site }) => {
    site.intercept = (path, response) =>
      /\/(core|compiler)-/.test(path) && response.writeHead(503).end();
    await playground.open();
    await playground.run("3 tests passed");
    site.intercept = () => false;

    await playground.write(
      '#include "fizzbuzz.h"\nTEST(Fizz, Five) {\n  EXPECT_EQ(FizzBuzz(5), "Fizz");\n}',
    );
    await page.keyboard.press("Control+Enter");
    await expect(playground.status).toHaveText("1 test failed, 0 passed");
    await expect(playground.findings.locator(".values")).toHaveText(
      'FizzBuzz(5)"Buzz"Expected"Fizz"',
    );
    await expect(page.locator(".inline-note").first()).toContainText("Buzz");
    await expect(playground.output.locator(".red").first()).toHaveText("[  FAILED  ] ");
    await playground.button("fizzbuzz.h").click();
    await playground.button("fizzbuzz_test.cc:3").click();
    await playground.rendered();
    await page.keyboard.press("End");
    for (let i = 0; i < 'Fizz");'.length; ++i) await page.keyboard.press("Backspace");
    await page.keyboard.insertText('Buzz");');
    await playground.run("1 test passed");
  },
);

test("every example passes", async ({ playground, page }) => {
  await playground.open();
  const ids = await page
    .locator("optgroup[label=Examples] option")
    .evaluateAll((options) => options.map(({ value }) => value));
  expect(ids.length).toBeGreaterThan(5);
  for (const id of ids.slice(1)) {
    await page.getByLabel("Examples and lessons").selectOption(id);
    await expect(playground.status).toHaveText("Ready");
    await playground.run(/^\d+ tests? passed$/);
  }
});

// The command line's text for these is compared with native GoogleTest's in tests/cli.
test("the page prints what the command line prints", async ({ playground }) => {
  for (const path of ["bench/plain_test.cc", "tests/oracle/death.cc", "tests/oracle/fixtures.cc"]) {
    await playground.open(shared({ [path]: readFileSync(path, "utf8") }));
    await playground.run(/^\d+ tests? failed/);
    expect(comparable(await playground.output.textContent())).toBe(
      comparable(redgreen("run", path).stdout),
    );
  }
});

for (const folder of ["tests/faults", "tests/undefined"]) {
  for (const name of readdirSync(folder)) {
    test(`each fault in ${folder}/${name} fails its own test`, async ({ playground }) => {
      const source = readFileSync(`${folder}/${name}`, "utf8");
      const file = folder === "tests/faults" ? "faults.cc" : name;
      await playground.open(shared({ [file]: source }));
      const marks = faultMarks(source);
      const [, passing] = source.match(/^\/\/ Passes: (\d+)/m);
      await playground.run(new RegExp(`^${marks.length} tests? failed, ${passing} passed`));
      for (const [line, name, words] of marks) {
        const row = playground.findings
          .locator(".test")
          .filter({ has: playground.page.locator(".name").getByText(name, { exact: true }) });
        await expect(row.locator(".place").first(), name).toHaveText(`${file}:${line}`, {
          timeout: 10_000,
        });
        await expect(row.locator(".failure"), name).toContainText(words, { timeout: 10_000 });
      }
      if (name === "faults.cc") await expect(playground.findings).toContainText("printed before");
    });
  }
}

test("a template explosion is refused, and the next run works", async ({ playground }) => {
  const source =
    "template <int N, class T> struct A { A<N - 1, T*> a; A<N - 1, T(*)()> b; };\ntemplate <class T> struct A<0, T> {};\nA<60, int> a;";
  await playground.open(shared({ "a.cc": source }));
  await playground.run(/Build failed/);
  await expect(playground.findings).toContainText("the compiler gave up");
  await playground.write("TEST(A, B) {}");
  await playground.run("1 test passed");
});

test("stop, rerun failed, filter and the gutter", async ({ playground, page }) => {
  await playground.open(
    shared({
      "a.cc":
        'TEST(A, Passes) {}\nTEST(A, Fails) { EXPECT_EQ(std::string("a\\nb\\nc"), "a\\nx\\nc"); }\nTEST(A, Hangs) { for (;;) {} }',
    }),
  );
  await playground.button("Run").click();
  await expect(playground.findings.getByRole("img", { name: "running" }).last()).toBeVisible();
  await playground.button("Stop").click();
  await expect(playground.status).toHaveText("Stopped");
  await expect(playground.findings.locator(".diff .added")).toHaveText("+ x");
  await page.getByLabel("Filter the tests").fill("pass");
  await expect(playground.findings.locator(".test .name")).toHaveText(["Passes"]);
  await page.getByLabel("Filter the tests").fill("");
  await playground.run("1 test failed, 0 passed", "Rerun failed");
  await page.locator(".test-button.passed").click();
  await expect(playground.status).toHaveText("1 test passed");
  await expect(page.locator(".test-button.failed")).toHaveCount(1);
});

test("5,000 tests and a flood of output leave the page small", async ({ playground, page }) => {
  const source = `struct A : testing::TestWithParam<int> {};
    TEST_P(A, B) { EXPECT_NE(GetParam(), 4321); }
    INSTANTIATE_TEST_SUITE_P(Many, A, testing::Range(0, 5000));
    TEST(Z, Floods) { for (;;) puts("flood"); }`;
  await playground.open(shared({ "a.cc": source }));
  await playground.run("2 tests failed, 4999 passed");
  await expect(playground.findings).toContainText("actual: 4321 vs 4321");
  const elements = await page.locator(".results *").count();
  expect(elements).toBeGreaterThan(200);
  expect(elements).toBeLessThan(3000);
  await playground.button("Show more").click();
  await expect(playground.findings.locator(".test")).toHaveCount(400);
});

test("names, output and code are only ever text", async ({ playground, page }) => {
  const markup = "<img src=x onerror=document.title=1>";
  await playground.open(
    shared({
      "a.cc": `TEST_CASE("${markup}") { puts("${markup}"); FAIL("${markup}"); }\n#warning ${markup}`,
    }),
  );
  await playground.run("1 test failed, 0 passed");
  await expect(playground.findings.locator(".test .name")).toHaveText(markup);
  await expect(page.locator("main")).toContainText(markup);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a run after the computer has slept is not taken for late", async ({ playground, page }) => {
  await playground.open(shared({ "a.cc": "TEST(A, B) {}" }));
  await playground.run("1 test passed");
  // A sleep moves the date on, and not the steady clock that a worker started with.
  await page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 3_600_000;
  });
  await playground.write("TEST(A, B) {}\nTEST(A, C) {}");
  await playground.run("2 tests passed");
});

// The false clock stays in its browser, so this test must have one of its own.
firstVisit(
  "a Run needs no second worker for the text that the first is compiling",
  async ({ playground, page }) => {
    const slow =
      "template <int N, class T> struct A { A<N - 1, T*> a; A<N - 1, T(*)()> b; };\n" +
      "template <class T> struct A<0, T> {};\nstatic_assert(sizeof(A<13, int>) > 0);\n";
    let workers = 0;
    page.on("worker", (worker) => (workers += Number(worker.url().endsWith("/worker.js"))));
    await page.clock.install();
    await playground.open(shared({ "a.cc": "TEST(A, B) {}" }));
    await playground.run("1 test passed");
    await playground.write(`${slow}TEST(A, B) {}\nTEST(A, C) {}`);
    // A pointer that rests on a name would ask what it means, which is another job.
    await page.mouse.move(0, 0);
    // The pause in typing, and then the hub's patience.
    await page.clock.runFor(400);
    await playground.button("Run").click();
    await page.clock.runFor(2000);
    await expect(playground.status).toHaveText("2 tests passed");
    expect(workers).toBe(1);
  },
);

for (const name of ["width.cc", "order.cc"]) {
  test(`a test in ${name} that passes on a desktop is told why`, async ({ playground }) => {
    const source = readFileSync(`tests/retrial/${name}`, "utf8");
    await playground.open(shared({ [name]: source }));
    await playground.run(/tests failed/);
    const marks = [...source.matchAll(/(\w+) notes: (.*)/g)];
    expect(marks.length).toBeGreaterThan(0);
    for (const [, , words] of marks) {
      await expect(playground.findings).toContainText(words, { timeout: 30_000 });
    }
  });
}

test("a failure says how this platform differs from a desktop", async ({ playground }) => {
  await playground.open(
    shared({
      "src/Load.h": `#include <fstream>\n#include <string>
        inline std::string First() { std::ifstream in("shelf.txt"); std::string line; getline(in, line); return line; }`,
      "shelf.txt": "rice\r\nbeans\r\n",
      "a_test.cc": String.raw`#include <random>
        #include "src\load.h"
        TEST(Shelf, HasRice) { EXPECT_EQ(First(), "rice"); }
        TEST(Dice, Repeat) {
          std::mt19937 engine(42);
          std::uniform_int_distribution<int> die(1, 6);
          EXPECT_EQ((std::vector{die(engine), die(engine), die(engine)}), (std::vector{3, 5, 6}));
        }
        TEST(Locale, IsMissing) { EXPECT_ANY_THROW(std::locale("de_DE.UTF-8")); }`,
    }),
  );
  await playground.run(/^2 tests failed, 1 passed/);
  await expect(playground.findings).toContainText("shelf.txt has Windows line ends");
  await expect(playground.findings).toContainText("A distribution gives different numbers");
  await expect(playground.findings).toContainText("leads to src/Load.h only on Windows");
});
