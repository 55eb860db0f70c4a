// How an embed's examples end, and what a script's runs judge.
import { expect, test } from "./embed-docs.js";

const embed = (code, attributes = "") =>
  `<redgreen-playground ${attributes}><pre>${code}</pre></redgreen-playground>`;

test("an example's ending is shown and reported", async ({ page, docs }) => {
  await docs.show(embed("int a = 1; // redgreen: hide\nint b = a;\n", 'expect="failed"'));
  const element = page.locator("redgreen-playground");
  const frame = element.frameLocator("iframe");
  const run = (text) =>
    element.evaluate((element, text) => {
      element.files = text ? { "a.cc": `#include <cstdio>\n${text}` } : element.files;
      return element.run();
    }, text);

  await page.getByRole("button", { name: "Edit" }).click();
  await expect(frame.locator(".view-lines")).toHaveText("int b = a;");
  await expect(frame.locator(".no-tests")).toHaveCount(0);
  await expect(frame.getByRole("button", { name: "Share" })).toHaveCount(0);
  expect((await run()).status).toBe("passed");

  expect(await run('int main() { puts("1"); }')).toEqual({
    status: "passed",
    output: "1\n",
    tests: [],
  });
  await expect(frame.locator(".status.good")).toContainText("The program exited with code 0");
  await expect(frame.getByRole("button", { name: "Share" })).toBeVisible();

  expect((await run("int f(); // redgreen: compile-only, build-failed")).status).toBe("passed");
  await expect(frame.locator(".status.good")).toContainText("It compiles");

  const wrong = await run('puts("one");\n// Output:\n// two');
  expect(wrong).toMatchObject({
    status: "failed",
    output: expect.stringMatching(/- ?two\n\+ ?one/),
  });
  await expect(frame.locator(".diff .removed")).toContainText("two");
  await expect(frame.locator(".intention")).toHaveText("This example is meant to fail.");

  const crash = await element.evaluate((element) => {
    element.files = {
      "a.cc": "int f(int* p) { return *p; } // redgreen: hide\nint main() { f(nullptr); }",
    };
    return element.run();
  });
  expect(crash).toMatchObject({
    status: "failed",
    output: expect.stringMatching(/crashed.*null/s),
  });
  await expect(frame.locator(".failure code.place").first()).toBeVisible();
});

test("queued runs each judge their own files, through errors and Stop", async ({ page, docs }) => {
  await docs.show(embed("TEST(A, First) {}"));
  const element = page.locator("redgreen-playground");
  const frame = element.frameLocator("iframe");
  await element.evaluate((element) => {
    const run = (text) => {
      if (text) element.files = { "a.cc": text };
      const told = ({ status, tests }) => [status, ...tests.map(({ name }) => name)].join(" ");
      return element.run().then(told, ({ message }) => message);
    };
    window.outcomes = Promise.all([
      run(),
      run("TEST(A, Slow) { for (volatile int i = 0;; i = i + 0) {} }"),
      run("// redgreen: hide-start"),
      run("TEST(A, Broken) { oops }"),
      run("TEST(A, Last) { FAIL(); }"),
    ]);
  });
  await expect(frame.locator(".tree")).toContainText("Slow");
  // The reader's run waits too, and Stop ends only the run under way.
  await frame.locator("body").evaluate(() => {
    for (const name of ["run", "stop", "run"]) document.querySelector(`button.${name}`).click();
  });
  expect(await page.evaluate(() => window.outcomes)).toEqual([
    "passed A.First",
    "The run was stopped.",
    "These files cannot be used: `hide-start` has no `hide-end`.",
    "build-failed",
    "failed A.Last",
  ]);
});

test("an example that is refused stays readable, and an empty one takes a script's files", async ({
  page,
  docs,
}) => {
  await docs.show(embed("int a;", 'library="9"') + "<redgreen-playground></redgreen-playground>");
  const elements = page.locator("redgreen-playground");
  await elements.first().getByRole("button", { name: "Run" }).click();
  await expect(elements.first().getByRole("alert")).toHaveText(
    "This example cannot be opened: it needs version 9 of the library, and this site has no library.",
  );
  await expect(elements.first().getByText("int a;").last()).toBeVisible();
  const result = await elements.last().evaluate((element) => {
    element.files = { "a.cc": "int main() { return 3; }" };
    return element.run();
  });
  expect(result).toEqual({
    status: "failed",
    output: "The program exited with code 3.\n",
    tests: [],
  });
});
