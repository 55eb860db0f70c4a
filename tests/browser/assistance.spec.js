import { expect, shared, test } from "./playground.js";

const SHAPES = {
  "shape.h":
    "#pragma once\n#include <map>\nstruct Shape {\n  virtual ~Shape() = default;\n  virtual std::map<int, int> Sides(int scale) const = 0;\n};\nint Area(int width, int height);\n",
  "shape.cc": '#include "shape.h"\n\nint Area(int width, int height) { return width * height; }\n',
  "shape_test.cc":
    '#include "shape.h"\nTEST(Area, OfSquare) {\n  auto side = 3u;\n  EXPECT_EQ(Area(side, side), 9);\n}\n',
};

/** Moves the cursor by the keyboard alone. */
async function moveTo(page, line, column = 1) {
  await page.keyboard.press("Control+Home");
  for (let i = 1; i < line; ++i) await page.keyboard.press("ArrowDown");
  for (let i = 1; i < column; ++i) await page.keyboard.press("ArrowRight");
}

async function choose(page, title) {
  await expect(async () => {
    await page.keyboard.press("Control+.");
    await expect(page.locator(".action-widget").first()).toContainText(title, { timeout: 1000 });
  }).toPass({ timeout: 30_000 });
  await page.keyboard.press("Enter");
}

test("quick fixes: the hint's own, a missing #include, and Clang's", async ({
  playground,
  page,
}) => {
  await playground.open(shared({ "a_test.cc": "" }));
  for (const [line, title, result] of [
    ["string word;", "Change string to std::string", "std::string word;"],
    ["std::regex pattern;", "Add #include <regex>", "#include <regex>"],
    ["switch (1) { case 1; break; }", "Change to :", "case 1: break;"],
  ]) {
    await playground.write(`TEST(A, B) {\n${line}\n}`);
    await expect(page.locator(".squiggly-error")).toHaveCount(1);
    await moveTo(page, 2);
    await expect(page.locator(".lightBulbWidget, .codicon-gutter-lightbulb").first()).toBeVisible();
    await choose(page, title);
    await expect(playground.code).toContainText(result);
    await playground.run("1 test passed");
  }
});

test("the first error has its hint, its reason and its fix, and the rest are folded", async ({
  playground,
  page,
}) => {
  await playground.open(
    shared({ "a_test.cc": "TEST(A, B) {\n  EXPECT_EQ(1, 1);\n\nTEST(A, C) {\n}\n" }),
  );
  await playground.run("Build failed, with 1 error");
  await expect(playground.findings).toContainText("it should end after line 2");
  await expect(page.getByText("expected '}'").first()).toBeHidden();
  await playground.button("Why?").click();
  await expect(page.locator(".why")).toContainText("Every { needs its }");
  await page.getByText("from the same cause").click();
  await expect(page.getByText("expected '}'").first()).toBeVisible();
  await playground.button("Add } after line 2").click();
  await playground.run("2 tests passed");
});

test("parameter hints, in a macro and in a call inside it", async ({ playground, page }) => {
  await playground.open(shared(SHAPES));
  await playground.write('#include "shape.h"\nTEST(A, B) {\n  ');
  const hints = page.locator(".parameter-hints-widget");
  await page.keyboard.type("EXPECT_NEAR(");
  await expect(hints.locator(".parameter.active")).toHaveText("actual");
  await page.keyboard.type("Area(2, ");
  await expect(hints).toContainText("int Area(int width, int height)");
  await expect(hints.locator(".parameter.active")).toHaveText("int height");
  await page.keyboard.press("Escape");
  await expect(page.locator("textarea.inputarea")).toBeFocused();
});

test("hover gives a name's type, and F12 goes to its body in another file", async ({
  playground,
  page,
}) => {
  await playground.open(shared(SHAPES));
  await playground.code.click();
  await moveTo(page, 4, 19);
  await page.keyboard.press("Control+k");
  await page.keyboard.press("Control+i");
  await expect(page.locator(".monaco-hover").first()).toContainText("unsigned int side");
  await page.keyboard.press("Escape");
  await playground.code.click();
  await moveTo(page, 4, 14);
  await page.keyboard.press("F12");
  await expect(page.locator(".tab[aria-current]")).toHaveText("shape.cc");
  await page.keyboard.type("Here");
  await expect(playground.code).toContainText("int HereArea(");
});

test("a mock and a test are written into the test file, and compile", async ({
  playground,
  page,
}) => {
  await playground.open(shared(SHAPES));
  for (const [line, title] of [
    [3, "Generate a mock of Shape"],
    [7, "Add a test for Area"],
  ]) {
    await playground.button("shape.h").click();
    await playground.code.click();
    await moveTo(page, line);
    await choose(page, title);
    await expect(page.locator(".tab[aria-current]")).toHaveText("shape_test.cc");
  }
  await expect(playground.code).toContainText(
    "MOCK_METHOD((std::map<int, int>), Sides, (int scale), (const, override));",
  );
  await playground.run("1 test failed, 1 passed");
  await expect(playground.findings).toContainText("Choose the values above");
});

test("after an edit nothing stays green, unless the tests run as you type", async ({
  playground,
  page,
}) => {
  await playground.open(shared(SHAPES));
  await page.getByLabel("Coverage").check();
  await playground.run("1 test passed");
  const green = await page
    .locator(".tree .badge")
    .first()
    .evaluate((badge) => getComputedStyle(badge).backgroundColor);
  await playground.button("shape.cc").click();
  await expect(page.locator(".coverage.covered")).toHaveCSS("border-left-color", green);
  await playground.button("shape_test.cc").click();
  await playground.code.click();
  await page.keyboard.type(" ");
  await expect(page.getByText("Out of date")).toBeVisible();
  await expect(page.locator(".test-button")).toHaveClass(/stale/);
  await expect(page.locator(".tree .badge").first()).not.toHaveCSS("background-color", green);
  await playground.button("shape.cc").click();
  await expect(page.locator(".coverage.covered")).not.toHaveCSS("border-left-color", green);

  await page.getByLabel("Run as I type").check();
  await playground.write('#include "shape.h"\nint Area(int, int) { return 0; }');
  await expect(playground.status).toHaveText("1 test failed, 0 passed");
  await expect(page.getByText("Out of date")).toBeHidden();
});

test("long values are a diff, with the first difference marked", async ({ playground, page }) => {
  const source = `TEST(A, List) { std::vector<int> a(20, 100), b = a; b[12] = 170; EXPECT_EQ(a, b); }
TEST(A, Text) { std::string a(5000, 'x'), b = a; b[4500] = 'y'; EXPECT_EQ(a, b); }`;
  await playground.open(shared({ "a_test.cc": source }));
  await playground.run("2 tests failed, 0 passed");
  await expect(playground.findings).toContainText("The first difference is at index 12.");
  await expect(page.locator(".diff mark")).toHaveText(["0", "7", "x", "y"]);
});

test("at 375 px the open file's tab is whole", async ({ playground, page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const long = `z_${"very_long_name_".repeat(4)}test.cc`;
  await playground.open(
    shared({
      "account.cc": "",
      "account.h": "",
      "ledger.cc": "",
      "ledger.h": "",
      [long]: "TEST(A, B) {}",
    }),
  );
  for (const name of [long, "account.cc", "ledger.h"]) {
    if (name !== long) await playground.button(name).dispatchEvent("click");
    await expect(page.locator(".tab[aria-current]")).toHaveText(name);
    await expect(page.locator(".tab[aria-current]")).toBeInViewport({ ratio: 0.99 });
  }
});
