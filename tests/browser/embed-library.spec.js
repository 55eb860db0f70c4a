// Embeds on a site that has a library. They are held to the same pages as `redgreen check`.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "./embed-docs.js";
import { redgreen } from "./playground.js";
import { status } from "./stepper.js";

const LIBRARY = "tests/documentation";
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const block = (words, code) => `<pre><code class="language-${words}">${escaped(code)}</code></pre>`;

function fencesOf(name) {
  const page = readFileSync(join(LIBRARY, "docs", name), "utf8");
  return [...page.matchAll(/^```(.+)\n([^]*?)^```$/gm)].map(([, words, code]) => ({ words, code }));
}

/** A copy of the library as version "old", whose tallies start at 1. */
function oldVersion(folder) {
  cpSync(LIBRARY, folder, { recursive: true });
  const manifest = readFileSync(join(folder, "redgreen.toml"), "utf8");
  const changed = manifest.replace('"TALLY_START=10"]', '"TALLY_START=1"]\nversion = "old"');
  writeFileSync(join(folder, "redgreen.toml"), changed);
  return folder;
}

test("a site's library serves every embed", async ({ page, docs }, info) => {
  test.slow();
  const site = join(docs.root, "redgreen");
  const versions = ["--library", LIBRARY, "--library", oldVersion(info.outputPath("old"))];
  expect(redgreen("build", ...versions, "-o", site).status).toBe(0);
  const embeds = page.locator("redgreen-playground");
  const show = async (blocks) => {
    const script = '<script type="module" src="redgreen/embed.js" data-selector="auto"></script>';
    writeFileSync(
      join(docs.root, "index.html"),
      `<!doctype html><meta charset="utf-8">${script}${blocks.join("")}`,
    );
    await page.goto(docs.origin);
    await expect(embeds.first()).toBeAttached();
  };
  const librariesFetched = () =>
    docs.requests.flatMap((path) => /\/libraries\/(.*)/.exec(path)?.[1] ?? []);
  const runAll = () =>
    embeds.evaluateAll(async (all) => {
      const results = [];
      for (const embed of all) results.push(await embed.run());
      return results;
    });

  await test.step("examples end as they do in the command", async () => {
    // Another standard would first have its headers prepared, which other tests cover.
    const fences = fencesOf("right.md").filter(({ words }) => !words.includes("std="));
    await show(fences.map(({ words, code }) => block(words, code)));
    const examples = fences.filter(({ words }) => words !== "output");
    const results = await runAll();
    expect(results.map(({ status }) => status)).toEqual(
      examples.map(({ words }) => /\S*failed/.exec(words)?.[0] ?? "passed"),
    );
    expect(results[2].output).toBe("112\n");
    const panes = embeds.nth(2).locator("iframe").contentFrame().locator(".report > :visible");
    await expect(panes).toHaveText(["112"]);
    expect(results.filter(({ output }) => output.includes("warning"))).toEqual([]);
    expect(librariesFetched()).toEqual(["library.bin"]);
  });

  await test.step("failures have the editor's lines, and a block chooses its version", async () => {
    const total = "std::cout << Tally().total();\n// Output: 1";
    const [misspelt, hidden] = fencesOf("wrong.md").map(({ words, code }) => block(words, code));
    await show([misspelt, hidden, block("cpp", total), block("cpp library=old", total)]);
    expect(await runAll()).toMatchObject([
      { status: "build-failed", output: expect.stringContaining("example_test.cc:3:7: error") },
      { status: "failed", output: expect.stringContaining("example_test.cc:2") },
      { status: "failed", output: expect.stringContaining("-1\n+10") },
      { status: "passed", output: "1" },
    ]);
  });

  await test.step("the editor knows the library's names", async () => {
    await show([block("cpp", "Tally votes;\nint Twice(int n) { return 2 * n; }\nvotes.Add(1);\n")]);
    await embeds.getByRole("button", { name: "Edit" }).click();
    const frame = embeds.locator("iframe").contentFrame();
    await frame.locator(".view-lines").click();
    const toAdd = ["Control+End", "ArrowUp", "End", ...Array(5).fill("ArrowLeft")];
    for (const key of [...toAdd, "Control+k", "Control+i"]) await page.keyboard.press(key);
    await expect(frame.locator(".monaco-hover").first()).toContainText("void Add(int amount)");
    await frame.locator(".view-lines").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type("votes.");
    await expect(frame.locator(".suggest-widget")).toContainText("total");
    await page.keyboard.type("total(); hal");
    await expect(frame.locator(".suggest-widget")).toContainText("half");
  });

  await test.step("the stepper keeps to the example's lines", async () => {
    const code = "int n = 2; // redgreen: hide\nTally votes;\nvotes.Add(n);\nn = votes.total();\n";
    await show([`<redgreen-playground step><pre>${code}</pre></redgreen-playground>`]);
    const frame = embeds.locator("iframe").contentFrame();
    await expect(status(frame)).toContainText("before example_test.cc:1");
    for (const line of [2, 3]) {
      await frame.getByRole("button", { name: "Step into (F11)" }).click();
      await expect(status(frame)).toContainText(`before example_test.cc:${line}`);
    }
  });

  await test.step("mutants are made in the reader's code, and not in the library", async () => {
    const code = "<pre data-file=next.h>inline int Next(int n) { return n + 1; }</pre>";
    const tests =
      '<pre>#include "next.h"\nTEST(A, B) { EXPECT_EQ(Next(Tally().total()), 11); }</pre>';
    await show([`<redgreen-playground mutate>${code}${tests}</redgreen-playground>`]);
    await embeds.getByRole("button", { name: "Edit" }).click();
    const frame = embeds.locator("iframe").contentFrame();
    await frame.getByRole("button", { name: "Test my tests" }).click();
    await expect(frame.locator(".findings")).toContainText("no mutant is made in the library");
    await expect(frame.locator(".status")).toContainText("4 of 4 mutants caught");
  });

  expect(librariesFetched()).toEqual(["library.bin", "library-old.bin"]);

  await test.step("a new build keeps no version that it was not given", async () => {
    expect(redgreen("build", LIBRARY, "-o", site).status).toBe(0);
    expect(readdirSync(join(site, "libraries"))).toEqual(["library.bin"]);
  });
});
