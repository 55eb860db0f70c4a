// Which example a reader's saved edit belongs to, as its page changes.
import { createHash } from "node:crypto";

import { Matching } from "../../web/src/saving/embeds/matching.js";
import { entryOf } from "../../web/src/saving/embeds/outline.js";
import { pageAddress } from "../../web/src/saving/embeds/page-address.js";
import { expect, test } from "./embed-docs.js";
import { History } from "./history.js";

const CHANGED = "This example has changed since you edited it.";

test("an example is found again in a page that has changed", () => {
  // `A` is a text and `A'` that text after a change. `#id` is its ID, `@words` are above it, and `*` marks the one to find.
  const outline = (page) =>
    page.split(" ").map((example) => {
      const [, letter, change, id = "", lead = ""] = /(\w)('?)(?:#(\w+))?(?:@(\w+))?/.exec(example);
      const text = `int main() { ${[1, 2, 3, 4].map((number) => letter + number)} ${change && "more"} }`;
      return entryOf({ id, lead, files: { "a.cc": text } });
    });
  const marked = (page) => page.split(" ").findIndex((example) => example.endsWith("*"));
  for (const [before, now] of [
    ["A* B", "N A* B"],
    ["A B* C", "C B* N A"],
    ["A B* C", "A C"],
    ["A B* C", "A C N"],
    ["A B* C", "A N* C"],
    ["A B* C", "A N B'* C"],
    ["A* B", "B' A'*"],
    ["A* B", "B'"],
    ["X X*", "N X X* M"],
    ["X* X", "X'* X"],
    ["X* X", "N X'* X"],
    ["A X* B X", "B X A X*"],
    ["A X* B X", "A B X"],
    ["X@one*", "X@new X@one*"],
    ["X@one* X@two", "X@two"],
    ["X#a* X#b", "X#b X#a*"],
    ["A#a* B#b", "M#b N#a*"],
    ["A#a*", "N#b"],
  ]) {
    const found = new Matching(outline(before), outline(now), true).find(marked(before));
    expect(found ?? -1, `${before} → ${now}`).toBe(marked(now));
  }
  expect(new Matching(outline("A"), outline("N"), false).find(0)).toBeUndefined();
});

test("a page is known by its path and its route", () => {
  const pageAt = (address) => {
    const { path, route } = pageAddress(
      `https://docs.example${address}`,
      address.endsWith("#anchor"),
    );
    return path + route;
  };
  const pages = [
    [
      "/a/",
      "/a/index.html",
      "/a",
      "/a.html",
      "/a/#anchor",
      "/a/?highlight=x&utm_source=y",
      "/a/#/",
    ],
    ["/a/?page=1&v=2", "/a/?v=2&page=1#anchor"],
    ["/a/?page=2"],
    ["/a/#/one", "/a/index.html#/one?id=part"],
    ["/a/#/two"],
    ["/a/#lesson=one"],
  ].map((addresses) => [...new Set(addresses.map(pageAt))]);
  expect(new Set(pages.flat()).size).toBe(pages.length);
  expect(pages.flat()).toHaveLength(pages.length);
});

const embeds = (...examples) =>
  examples.map((code) => `<redgreen-playground><pre>${code}</pre></redgreen-playground>`).join("");

/** Opens an example, and gives its frame. */
async function edit(page, index, text) {
  const element = page.locator("redgreen-playground").nth(index);
  await element.getByRole("button", { name: "Edit" }).click();
  const frame = element.frameLocator("iframe");
  await expect(frame.locator(".view-lines")).toHaveText(text);
  return frame;
}

test("an edit follows its example, and gives way to the author's change", async ({
  page,
  docs,
}) => {
  const [twin, other] = ["int twin;", "long other;"];
  await docs.show(embeds(twin, twin));
  await (await edit(page, 1, twin)).locator(".view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(" // mine");

  await docs.show(embeds(other, twin, twin));
  await page.goto(`${docs.origin}/index.html`);
  await expect((await edit(page, 1, twin)).getByText(CHANGED)).toHaveCount(0);
  await edit(page, 2, `${twin} // mine`);

  await page.goto(`${docs.origin}/?page=another`);
  await edit(page, 2, twin);

  await docs.show(embeds(twin, `int a; // redgreen: hide\n${twin}`));
  const frame = await edit(page, 1, twin);
  await expect(frame.getByText(CHANGED)).toBeVisible();
  await new History(frame).bringBack("Before its author changed");
  await expect(frame.locator(".view-lines")).toHaveText(`${twin} // mine`);
});

test("an edit that an earlier release saved under its block's number still opens", async ({
  page,
  site,
  docs,
}) => {
  const keyOf = (index, text) => {
    const hash = createHash("sha256")
      .update(BigUint64Array.of(BigInt(text.length)))
      .update(text);
    return `embed ${docs.origin}/index.html ${index} ${hash.digest("hex").slice(0, 12)}`;
  };
  const saved = (text) => ({ format: 1, work: { files: { "example_test.cc": text } } });
  const others = {
    [keyOf(0, "int moved;")]: saved("int mine;"),
    [keyOf(2, "int old;")]: saved("int lost;"),
  };
  const buffer = Buffer.from(JSON.stringify({ redgreen_backup: 1, lessons: {}, others }));
  await page.goto(`${site.url}#course`);
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Restore from a file" }).click();
  await (await chooser).setFiles({ name: "work.json", mimeType: "application/json", buffer });
  await expect(page.getByText("2 other projects")).toBeVisible();

  await docs.show(embeds("int added;", "int moved;", "int changed;"));
  const added = await edit(page, 0, "int added;");
  await edit(page, 1, "int mine;");
  await expect((await edit(page, 2, "int changed;")).getByText(CHANGED)).toBeVisible();
  await expect(added.getByText(CHANGED)).toHaveCount(0);
});
