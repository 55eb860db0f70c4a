import { readFileSync } from "node:fs";

import { expect, shared, test } from "./playground.js";

test("completion, hover, and errors as you type", async ({ playground, page }) => {
  await playground.open("#example=fixture");
  await playground.write('#include "stack.h"\nTEST(A, B) {\n  Stack stack;\n  ');
  const suggestions = page.locator(".suggest-widget");
  await page.keyboard.type("EXPECT_NEA");
  await expect(page.locator(".suggest-details")).toContainText(
    "The difference is at most the tolerance.",
  );
  await page.keyboard.press("Tab");
  await expect(playground.code).toContainText("EXPECT_NEAR(actual, expected, tolerance)");
  await page.keyboard.type("stack.");
  await expect(suggestions).toContainText("Push");
  await expect(suggestions).not.toContainText("values_");
  await page.keyboard.press("Escape");

  await playground.write("TEST(A, B) {\n  int unused;\n  oops();\n}\n");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expect(playground.status).toHaveText("Ready");
  await playground.code.getByText("TEST", { exact: true }).hover();
  await expect(page.locator(".monaco-hover").first()).toContainText("Defines a test.");
  await playground.write("TEST(A, B) {\n  int unused;\n}\n");
  await expect(page.locator(".squiggly-warning")).toHaveCount(1);
  await page.keyboard.press("Control+Space");
  await expect(suggestions).toContainText("ACTION");
});

test("files, the standard, input and coverage", async ({ playground, page }) => {
  await playground.open(shared({ "a_test.cc": "TEST(A, B) {}" }));
  const name = async (text) => (
    await page.getByLabel("File name").fill(text),
    page.keyboard.press("Enter")
  );
  await playground.button("New").click();
  await name("a_test.cc");
  await expect(playground.alert).toContainText("another file has that name");
  await name("old.h");
  await playground.button("Rename").click();
  await name("f.h");
  await playground.write("inline int F(int n) {\n  if (n < 0)\n    return 0;\n  return n;\n}");

  const source =
    '\uFEFF#include "f.h"\r\nTEST(B, Reads) { int n; std::cin >> n; EXPECT_EQ(F(n), __cplusplus / 100); }';
  const chooser = page.waitForEvent("filechooser");
  await playground.button("Open").click();
  await (
    await chooser
  ).setFiles({ name: "b_test.cc", mimeType: "text/plain", buffer: Buffer.from(source, "utf16le") });
  await expect(playground.code).toContainText("TEST(B, Reads)");
  await page.getByLabel("Language standard").selectOption("c++17");
  await page.getByLabel("Coverage").check();
  await page.getByLabel("Input", { exact: true }).check();
  await page.getByLabel("Standard input").fill("2017");
  await playground.run("2 tests passed");
  await playground.button("f.h").click();
  await expect(page.locator(".coverage.uncovered")).toHaveCount(1);

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["hello"], "dropped.txt"));
    document.body.dispatchEvent(
      new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
    );
  });
  await expect(playground.code).toHaveText("hello");
  await playground.button("Delete").click();
  await expect(page.locator(".tab")).toHaveText(["a_test.cc", "b_test.cc", "f.h"]);
  const download = page.waitForEvent("download");
  await playground.button("Export").click();
  expect(readFileSync(await (await download).path(), "latin1")).toContain("gtest_discover_tests");
});

test("the keyboard leaves the editor, and resizes the panes", async ({ playground, page }) => {
  await playground.open();
  await playground.code.click();
  await page.keyboard.press("Escape");
  for (let i = 0; i < 6; ++i) await page.keyboard.press("Tab");
  await expect(page.getByRole("separator")).toBeFocused();
  const before = (await page.locator(".code").boundingBox()).width;
  await page.keyboard.press("ArrowLeft");
  expect((await page.locator(".code").boundingBox()).width).toBeLessThan(before);
  await page.getByRole("separator").dragTo(playground.findings);
  expect((await page.locator(".code").boundingBox()).width).toBeGreaterThan(before);
});

test("a test can be typed through its completions, with Tab and quotes", async ({
  playground,
  page,
}) => {
  await playground.open(shared({ "a.cc": 'std::string Split() { return "a"; }\n' }));
  await playground.code.click();
  await page.keyboard.press("Control+End");
  for (const [start, name, ...words] of [
    ["TES", "TEST", "Split", "Empty", ""],
    ["EXPECT_E", "EXPECT_EQ", "Split()", '"a"'],
  ]) {
    await page.keyboard.type(start);
    await expect(page.locator(".suggest-widget.visible .focused")).toContainText(name);
    for (const word of words) {
      await page.keyboard.press("Tab");
      await page.keyboard.type(word, { delay: 60 });
    }
  }
  await expect(playground.code).toContainText(
    /TEST\(Split,\sEmpty\)\s\{\s*EXPECT_EQ\(Split\(\),\s"a"\)/,
  );
});
