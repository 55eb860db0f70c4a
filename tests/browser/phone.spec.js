import { readFileSync } from "node:fs";

import { expect, shared, test as base } from "./playground.js";
import { PHONE, tooWide } from "./screens.js";

const FAILING =
  "int Twice(int n) {\n  return n + n + 1;\n}\nTEST(A, B) {\n  int n = 2;\n  EXPECT_EQ(Twice(n), 4);\n}\n";

// The kept browser has a mouse, so this tab alone is given a touch screen. `tap` puts a finger on an element.
const test = base.extend({
  tap: [
    async ({ page, playground }, use) => {
      const session = await page.context().newCDPSession(page);
      await session.send("Emulation.setTouchEmulationEnabled", { enabled: true });
      await playground.resize(...PHONE);
      await use(async (target) => {
        await target.scrollIntoViewIfNeeded();
        const { x, y, width, height } = await target.boundingBox();
        const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
        await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
        await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      });
    },
    { auto: true },
  ],
});

const input = (page) => page.locator("#editor textarea.inputarea");
const verdict = (page) => page.getByRole("region", { name: "Verdict" });
const key = (page, name) =>
  page.getByRole("toolbar", { name: "Symbols" }).getByRole("button", { name, exact: true });

async function expectShown(page, name) {
  await expect(page.getByRole("tab", { selected: true })).toHaveText(name);
  await expect(page.getByRole("tabpanel")).toHaveCount(1);
  await expect(page.getByRole("tabpanel", { name })).toBeVisible();
}

/** Whole in the window, and with nothing over it. */
async function expectInReach(target) {
  await expect(target).toBeInViewport({ ratio: 0.99 });
  await target.click({ trial: true });
}

test("a lesson is read, written and passed through its tabs", async ({ playground, page, tap }) => {
  await playground.open("#lesson=03-boundaries");
  await expect(page.getByRole("tab")).toHaveText(["Lesson", "Code", "Results"]);
  await expectShown(page, "Lesson");
  const lesson = page.getByRole("article", { name: "Lesson" });
  await lesson.evaluate((text) => (text.scrollTop = 300));
  await tap(playground.button("Check"));
  await expectShown(page, "Results");
  await expect(verdict(page)).toContainText("Not there yet");
  await tap(playground.tab("Lesson"));
  await expectShown(page, "Lesson");
  expect(await lesson.evaluate((text) => text.scrollTop)).toBe(300);

  await playground.write(readFileSync("lessons/03-boundaries/solution/tickets_test.cc", "utf8"));
  await expect(verdict(page)).toContainText("Out of date");
  await tap(playground.button("Check"));
  await expect(verdict(page)).toContainText("All goals met");
  await expectShown(page, "Results");
  await page.getByLabel("Examples and lessons").selectOption("lesson=01-first-test");
  await expectShown(page, "Lesson");
});

test("the tabs follow the ARIA pattern's keys", async ({ playground, page }) => {
  await playground.open("#lesson=03-boundaries");
  await playground.tab("Lesson").focus();
  for (const [pressed, name] of [
    ["ArrowRight", "Code"],
    ["End", "Results"],
    ["ArrowRight", "Lesson"],
    ["ArrowLeft", "Results"],
    ["Home", "Lesson"],
  ]) {
    await page.keyboard.press(pressed);
    await expectShown(page, name);
    await expect(playground.tab(name)).toBeFocused();
  }
  await page.keyboard.press("Tab");
  await expect(page.getByRole("article", { name: "Lesson" })).toBeFocused();
});

test("a line, a fix and a mutant show the code, and typing never hides it", async ({
  playground,
  page,
  tap,
}) => {
  await playground.open(shared({ "a.cc": FAILING }));
  await expectShown(page, "Code");
  await tap(page.locator(".test-button"));
  await expectShown(page, "Results");
  await tap(playground.button("a.cc:6"));
  await expectShown(page, "Code");
  await expect(input(page)).toBeFocused();

  await playground.write("bool Big(int n) { return n > 9; }\nTEST(A, B) { EXPECT_TRUE(Big(50)) }");
  await page.keyboard.press("Control+Enter");
  await expectShown(page, "Results");
  await tap(page.locator(".fix").first());
  await expectShown(page, "Code");
  await playground.run("1 test passed");
  await playground.run(/mutants caught/, "Test my tests");
  await tap(playground.button("Try this mutant").first());
  await expectShown(page, "Code");

  await tap(playground.button("More actions"));
  await page.getByLabel("Run as I type").check();
  await page.keyboard.press("Escape");
  await playground.write("TEST(A, B) {}\nTEST(A, C) { FAIL(); }");
  await expect(verdict(page)).toContainText("1 test failed, 1 passed");
  await expectShown(page, "Code");
  await expect(input(page)).toBeFocused();
  await expect(page.locator("#announcer")).toContainText("First failure: A.C");
  await expect(page.locator("#announcer")).toBeVisible();
  await tap(playground.button("Run"));
  await expectShown(page, "Results");
});

test("stepping shows the line and the picture together", async ({ playground, page, tap }) => {
  await playground.open(shared({ "a.cc": `${"\n".repeat(40)}${FAILING}` }));
  await playground.run("1 test failed, 0 passed");
  await tap(playground.button("Step through A.B"));
  await expect(playground.tab("Steps")).toHaveAttribute("aria-selected", "true");
  for (const size of [PHONE, [740, 360], [320, 568]]) {
    await playground.resize(...size);
    await expect(page.locator(".step-line.current")).toBeInViewport();
    await expect(page.locator("#stepper .frame").first()).toBeInViewport({ ratio: 0.5 });
  }
  await tap(playground.button("Stop stepping (Shift+F5)"));
  await expectShown(page, "Code");
});

test("the symbols type through the editor, which keeps the focus", async ({
  playground,
  page,
  tap,
}) => {
  await playground.open(shared({ "a.cc": "// TEST(A, B) {}\n" }));
  await tap(playground.code.locator(".view-line").last());
  await expect(input(page)).toBeFocused();
  await input(page).evaluate((own) =>
    own.addEventListener("blur", () => (window.wasBlurred = true)),
  );
  const line = () =>
    playground.code
      .locator(".view-line")
      .last()
      .evaluate((own) => own.textContent.replaceAll("\u00a0", " "));
  const names = [
    "Tab",
    "Left parenthesis",
    "Double quote",
    "Double quote",
    "Right parenthesis",
    "Semicolon",
    "Cursor left",
    "Hash",
  ];
  for (const name of names) await tap(key(page, name));
  await expect.poll(line).toMatch(/^ +\(""\)#;$/);
  await tap(key(page, "Undo typing"));
  await expect.poll(line).toMatch(/^ +\(""\);$/);
  await tap(key(page, "Cursor up"));
  await tap(key(page, "Caret"));
  await expect(playground.code.locator(".view-line").first()).toContainText("^");
  expect(await page.evaluate(() => window.wasBlurred)).toBeUndefined();
  const signs = await page.locator(".symbols button").allTextContents();
  expect(signs).toEqual(expect.arrayContaining([...'{}();"<>=&*_#[]:!']));

  // Tab takes a suggestion, and then goes to its next argument.
  await playground.write("TEST(A, B) {\n");
  await page.keyboard.type("EXPECT_NEA");
  await expect(page.locator(".suggest-widget.visible")).toContainText("EXPECT_NEAR");
  for (const name of ["Tab", "Tab", "Underscore"]) await tap(key(page, name));
  await expect.poll(() => playground.code.innerText()).toMatch(/EXPECT_NEAR\(actual,\s+_,/);

  // Android's keyboards compose each word.
  await playground.write("");
  await page.keyboard.press("Delete");
  const session = await page.context().newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "zq", selectionStart: 2, selectionEnd: 2 });
  await tap(key(page, "Semicolon"));
  await session.send("Input.imeSetComposition", { text: "y", selectionStart: 1, selectionEnd: 1 });
  await session.send("Input.insertText", { text: "y" });
  await expect(playground.code).toHaveText("zq;y");

  await playground.open("#lesson=03-boundaries");
  await tap(playground.tab("Code"));
  await tap(playground.button("tickets.h read-only"));
  await expect(playground.code).toContainText("int TicketPrice(int age);");
  const before = await playground.code.innerText();
  await tap(key(page, "Left brace"));
  await expect(page.locator(".monaco-editor-overlaymessage")).toContainText("read-only");
  expect(await playground.code.innerText()).toBe(before);
});

test("Run, Check and the verdict are in reach at every size, and big enough", async ({
  playground,
  page,
}) => {
  await playground.open("#lesson=03-boundaries");
  await playground.run(/Not there yet/, "Check");
  for (const size of [
    PHONE,
    [360, 330],
    [740, 360],
    [768, 1024],
    [640, 400],
    [320, 568],
    [740, 170],
  ]) {
    await playground.resize(...size);
    for (const pane of ["Lesson", "Code", "Results"]) {
      await playground.tab(pane).click();
      for (const name of ["Run", "Check", "More actions"])
        await expectInReach(playground.button(name));
      await expectInReach(verdict(page).getByText("Not there yet"));
      expect(await tooWide(page), `${pane} at ${size}`).toEqual([]);
    }
    expect(
      (await page.locator("#editor .monaco-editor").first().boundingBox()).height,
    ).toBeGreaterThan(size[1] / 3);
  }

  await playground.resize(...PHONE);
  await playground.tab("Code").click();
  await playground.button("More actions").click();
  const tooSmall = await page
    .locator("button:visible, select:visible, .toolbar :is(a, label):not(.skip):visible")
    .evaluateAll((all) =>
      all
        .filter((own) => Math.min(own.offsetWidth, own.offsetHeight) < 44)
        .map((own) => own.outerHTML),
    );
  expect(tooSmall).toEqual([]);
  // iOS zooms in on a field with smaller letters.
  for (const field of [input(page), page.getByLabel("Examples and lessons")])
    await expect(field).toHaveCSS("font-size", "16px");
});

test("a keyboard that lies over the page leaves the cursor, the symbols and Run above it", async ({
  playground,
  page,
}) => {
  await playground.open(shared({ "a.cc": `${"// A line.\n".repeat(15)}TEST(A, B) {}` }));
  await playground.code.click();
  await page.keyboard.press("Control+End");
  // As in Safari: the window keeps its size, and the visual viewport shrinks and scrolls.
  await page.evaluate(() => {
    Object.defineProperties(visualViewport, { height: { value: 330 }, offsetTop: { value: 100 } });
    visualViewport.dispatchEvent(new Event("resize"));
  });
  for (const target of [
    playground.tab("Code"),
    playground.button("Run"),
    key(page, "Semicolon"),
    playground.code.getByText("TEST"),
  ]) {
    await expect(async () => {
      const { y, height } = await target.boundingBox();
      expect(y).toBeGreaterThanOrEqual(100);
      expect(y + height).toBeLessThanOrEqual(430);
    }).toPass({ timeout: 10_000 });
  }
});

test("long lines wrap, and the editor's popups stay on the screen and off Run", async ({
  playground,
  page,
}) => {
  await playground.resize(320, 330);
  const long =
    "int AddThreeNumbers(int the_first_number, int the_second_number, int the_third_number);";
  await playground.open(shared({ "a.cc": `${long}\nTEST(A, B) {\n` }));
  await expect(playground.code.getByText("the_third_number")).toBeInViewport({ ratio: 0.99 });
  await playground.code.click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("EXP");
  await expect(page.locator(".suggest-widget.visible")).toBeInViewport({ ratio: 0.99 });
  const [list, row] = [
    await page.locator(".suggest-widget").boundingBox(),
    await page.locator(".symbols").boundingBox(),
  ];
  expect(list.y + list.height).toBeLessThanOrEqual(row.y + 2);
  await page.keyboard.type("; AddThreeNumbers(");
  await expect(page.locator(".parameter-hints-widget.visible")).toBeInViewport({ ratio: 0.99 });
  await expectInReach(playground.button("Run"));
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("Control+.");
  await expect(page.locator(".action-widget").first()).toBeInViewport({ ratio: 0.99 });
});

test("the menu has the lesser actions, and closes once one is chosen", async ({
  playground,
  page,
  tap,
}) => {
  await playground.open(shared({ "a.cc": FAILING }));
  await expect(playground.button("Share")).toBeHidden();
  await tap(playground.tab("Results"));
  await playground.choose("New");
  await expect(page.getByRole("group", { name: "More actions" })).toBeHidden();
  await expect(page.getByLabel("File name")).toBeFocused();
  await page.keyboard.type("b.h\n");
  await expect(page.locator(".tab[aria-current]")).toHaveText("b.h");
  await playground.choose("Delete");
  await expect(page.locator(".tab")).toHaveText(["a.cc"]);
  await expect(playground.button("More actions")).toBeFocused();
});

test("a window that shrinks keeps the pane that has the focus", async ({ playground, page }) => {
  await playground.resize(1280, 800);
  await playground.open("#lesson=03-boundaries");
  await expect(page.getByRole("tab")).toHaveCount(0);
  await playground.code.click();
  await playground.resize(640, 400);
  await expectShown(page, "Code");
  await expect(input(page)).toBeFocused();
});

test("a lesson leads from its text to the code, from a green run to Check, and home to the course", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${playground.url}#lesson=01-first-test`);
  await playground.button("Run and edit this example").click();
  await expect(page.locator("redgreen-playground")).toBeFocused();
  await expect(page.locator("redgreen-playground")).toBeInViewport();
  await expect(page.getByRole("link", { name: /^Skip ahead: / })).toBeAttached();
  await playground.button("Go to the code").click();
  await expect(playground.code).toBeVisible();
  await expect(page.locator("redgreen-playground .box")).toBeHidden();
  await playground.write("TEST(A, B) {}");
  await playground.button("Run").click();
  await expect(page.getByText("Press Check to see whether")).toBeVisible();
  await page.getByRole("link", { name: "Redgreen", exact: true }).click();
  await expect(page).toHaveURL(/#course$/);
});
