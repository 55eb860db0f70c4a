import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { crc32 } from "node:zlib";

import { expect } from "@playwright/test";

import { FIRST_PAGE, SECOND_PAGE } from "../browser/reader.js";
import { test } from "./fixtures.js";

function checksumsIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path), crc32(readFileSync(path))]),
  );
}

/** Whether a colour of the element's is "light" or "dark". */
function shadeOf(locator, property) {
  return locator.evaluate((element, property) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.fillStyle = getComputedStyle(element)[property];
    context.fillRect(0, 0, 1, 1);
    const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
    return red + green + blue > 3 * 128 ? "light" : "dark";
  }, property);
}

test("check finds as many examples in the sources as the site has", ({ site }) => {
  const printed = site.run(process.env.REDGREEN, "check", "--strict", ...site.generator.sources);
  const count = FIRST_PAGE.length + SECOND_PAGE.length;
  expect(printed).toContain(
    `${count} checks: ${count} ok, 0 failed. Compiled only: 1 example. Not run: 1 block (1 marked \`ignore\`).`,
  );
});

test("the generator publishes the playground's files as they are", ({ site }) => {
  const { output, published = "redgreen" } = site.generator;
  site.run(process.env.REDGREEN, "build", "-o", "../untouched");
  const files = checksumsIn(join(site.folder, "../untouched"));
  expect(Object.keys(files)).toContain("embed.js");
  expect(checksumsIn(join(site.folder, output, published))).toEqual(files);
});

test("a block keeps its highlighting, and its hidden line is not shown or copied", async ({
  page,
  site,
  reader,
}) => {
  const { copyButton } = site.generator;
  const tokens = reader.block("const Fraction sum").locator("span:visible");
  const colours = await tokens.evaluateAll((all) => all.map((one) => getComputedStyle(one).color));
  expect(new Set(colours).size).toBeGreaterThan(3);

  const shown = "puts((price + tax).ToString().c_str());\n// Output: 7/8";
  const block = reader.block("price + tax");
  await expect(block).toHaveText(shown, { useInnerText: true });
  expect(await page.locator("body").innerText()).not.toContain("redgreen:");
  await block.hover();
  const around = page.locator("pre, div").filter({ has: page.locator(copyButton) });
  await around.filter({ hasText: "price + tax" }).last().locator(copyButton).click();
  const copied = () => page.evaluate(async () => (await navigator.clipboard.readText()).trim());
  await expect.poll(copied).toBe(shown);
});

test("each example ends as its page says, on both pages", async ({ page, site, reader }) => {
  await reader.runAll(FIRST_PAGE);
  const hiding = reader.embeds.nth(2).locator("iframe").contentFrame();
  await expect(hiding.locator(".view-lines")).not.toContainText("price(3, 4)");

  const withOtherOutput = await reader.embeds.first().evaluate((embed) => {
    const [[name, text]] = Object.entries(embed.files);
    embed.files = { [name]: text.replace("Fraction(1, 3)", "Fraction(1, 4)") };
    return embed.run();
  });
  expect(withOtherOutput.status).toBe("failed");
  expect(withOtherOutput.output).toContain("1/2 + 1/3 = 3/4");

  await reader.goToSecondPage();
  await expect(reader.block("NUMERATOR")).toBeVisible();
  await reader.runAll(SECOND_PAGE);
  expect(reader.loads).toBe(site.generator.isInstant ? 1 : 2);
  expect(page.frames().filter((frame) => frame.url().endsWith("/hub.html"))).toHaveLength(1);

  await page.goBack();
  await reader.sees(FIRST_PAGE);
  await reader.run(FIRST_PAGE, 4);
});

test("a reader can arrive at a deep page, and go up from it", async ({ page, site, reader }) => {
  await reader.goToSecondPage();
  const depth = page.url().slice(site.url.length).split("/").length - 1;
  expect(depth).toBe(2);
  await page.reload();
  await reader.sees(SECOND_PAGE);
  await page
    .locator("a:visible", { hasText: /^\s*(1\.\s*)?Fractions(\s+documentation)?\s*$/ })
    .last()
    .click();
  await reader.sees(FIRST_PAGE);
  await reader.run(FIRST_PAGE, 1);
});

test("the controls and the editor follow the site's theme switch", async ({
  page,
  site,
  reader,
}, info) => {
  const editor = (await reader.run(FIRST_PAGE, 1)).locator("iframe").contentFrame().locator("body");
  const button = reader.embeds.first().getByRole("button", { name: "Edit" });
  const shades = async () => ({
    background: await shadeOf(editor, "backgroundColor"),
    text: await shadeOf(button, "color"),
  });
  await expect.poll(shades).toEqual({ background: "light", text: "dark" });
  for (const [background, text] of [
    ["dark", "light"],
    ["light", "dark"],
  ]) {
    await site.generator.switchTheme(page, background);
    await expect.poll(shades).toEqual({ background, text });
    await reader.sees(FIRST_PAGE);
    await expect(editor).toBeVisible();
    await page.screenshot({ path: info.outputPath(`${background}.png`), fullPage: true });
  }
});
