// How one of a site's own blocks gives way to the editor, and comes back.
import AxeBuilder from "@axe-core/playwright";

import { expect, firstVisit, test } from "./embed-docs.js";

const BLOCK = `<pre><code class="language-cpp"><span>int a = 1;</span> // redgreen: hide
<span>TEST(A, B) { EXPECT_EQ(a, 1); }</span>
</code></pre>`;

test("the editor takes a block's place, in the site's theme", async ({ page, docs }) => {
  await docs.show(
    `<style>.night { background: oklch(0.2 0 0); color: #ddd }</style>
    <main>${BLOCK}<redgreen-playground id="own"><pre>x</pre></redgreen-playground></main>`,
    "data-selector",
  );
  await page.emulateMedia({ colorScheme: "dark" });
  const embed = page.locator("redgreen-playground").first();
  const frame = embed.locator("iframe").contentFrame();
  await embed.getByRole("button", { name: "Edit" }).press("Enter");
  await expect(frame.locator("textarea.inputarea")).toBeFocused();
  await expect(page.locator("code")).toBeHidden();
  const expectBackgrounds = async (colour) => {
    await expect(frame.locator("body")).toHaveCSS("background-color", colour);
    await expect(page.locator("#own .box")).toHaveCSS("background-color", colour);
  };
  await expectBackgrounds("rgb(255, 255, 255)");
  await page.locator("main").evaluate((main) => (main.className = "night"));
  await expectBackgrounds("rgb(20, 24, 29)");

  await page.emulateMedia({ media: "print" });
  await expect(page.locator("code")).toBeVisible();
  await expect(page.getByRole("button")).toHaveCount(0);
  await page.emulateMedia({ media: "screen" });

  // The hidden line outlasts an edit, and the element's leaving the page.
  await frame.locator(".view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("// mine");
  const text = () => embed.evaluate(({ files }) => files["example_test.cc"]);
  await expect.poll(text).toContain("// mine");
  await page.locator("main").evaluate((main) => document.body.append(main));
  await expect(page.locator("code")).toBeVisible();
  expect(await embed.evaluate(async (element) => (await element.run()).status)).toBe("passed");
  await expect(frame.locator(".view-lines")).toContainText("// mine");
});

firstVisit("a block comes back if its frame is refused", async ({ page, site, docs }) => {
  await page.setViewportSize({ width: 320, height: 600 });
  await docs.show(
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${site.origin}">
    <main>${BLOCK}</main>`,
    "data-selector",
  );
  const run = page.getByRole("button", { name: "Run" });
  await expect(run).toHaveCSS("font-size", "13px");
  await expect(page.locator("code")).not.toContainText("int a");
  for (let attempt = 0; attempt < 2; ++attempt) {
    await run.press("Enter");
    await expect(page.getByRole("alert")).toContainText("Content-Security-Policy");
    await expect(run).toBeFocused();
    await expect(page.locator("code")).toBeVisible();
  }
  const { violations } = await new AxeBuilder({ page }).include("main").analyze();
  expect(violations).toEqual([]);
});
