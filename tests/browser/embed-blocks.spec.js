// What an embed reads from a page, and what it leaves of the page's own blocks. Nothing here compiles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, firstVisit as test } from "./embed-docs.js";

const MARKUP = "pages/tests/markup";
const AUTO = 'data-selector=""';
const cpp = (code, words = "") => `<pre><code class="language-cpp ${words}">${code}</code></pre>`;
const embeds = (page) => page.locator("redgreen-playground");
const filesIn = (page) => embeds(page).evaluateAll((all) => all.map(({ files }) => files));
const textsIn = async (page) =>
  (await filesIn(page)).flatMap(Object.values).map((text) => text.trimEnd());

/** What each embed tells its frame when it opens. */
async function openings(page) {
  await embeds(page).evaluateAll((all) => {
    window.openings = [];
    MessagePort.prototype.postMessage = ({ Open }) => Open && window.openings.push(Open);
    for (const embed of all) embed.run().catch(() => undefined);
  });
  return page.evaluate(() => window.openings);
}

test.beforeEach(({ site }) => {
  // No frame gets an answer, so none loads an editor.
  site.intercept = (path) => !path.endsWith("/embed.js");
});

test("each generator's markup is read as the command reads it", async ({ page, docs }) => {
  const names = readdirSync(MARKUP).filter((name) => name.endsWith(".html"));
  expect(names).not.toEqual([]);
  const read = (name) => readFileSync(join(MARKUP, name), "utf8");
  for (const name of names) {
    await docs.show(read(name), AUTO);
    const found = (await openings(page)).map(({ files: [[file, text]], stated }) => ({
      language: file.endsWith(".c") ? "c" : "cpp",
      words: stated.words,
      // The command keeps no line break after a block's last line.
      text: text.replace(/\n$/, ""),
      output: stated.output?.replace(/\n$/, "") ?? null,
    }));
    const blocks = JSON.parse(read(name.replace(/html$/, "json")));
    expect.soft(found, name).toEqual(blocks.filter(({ words }) => !words.includes("ignore")));
  }
});

test("hidden lines and marks are run, and are neither shown nor copied", async ({ page, docs }) => {
  const lines = [
    "int a; // redgreen: hide",
    "",
    "f(); // redgreen: failed",
    "g(); // redgreen: hide",
    "h();",
  ];
  const each = (make, between = "") => lines.map(make).join(between);
  const numbers = each((_, index) => `<span>${index + 1}</span>`, "\n");
  await docs.show(
    [
      cpp(`${lines.join("\n")}\n`),
      `<div class="highlight-cpp"><pre>${each((line, index) => `<span class="linenos">${index + 1}</span><i>${line}\n</i>`)}</pre></div>`,
      `<div class="language-cpp"><table class="highlighttable"><tr><td class="linenos"><pre>${numbers}</pre><td><pre>${lines.join("\n")}\n</pre></table></div>`,
      cpp(each((line) => `<span class="token-line">${line || "\n"}<br></span>`)),
      `<div class="fragment"><div class="clipboard"></div>${each((line) => `<div class="line">${line || " "}</div>\n`)}<div class="ttc" hidden>tip</div>\n</div>`,
      `<redgreen-playground>${cpp(`<span>${lines.join("\n")}</span>\n`)}</redgreen-playground>`,
    ]
      .map((block) => `<section>${block}</section>`)
      .join(""),
    AUTO,
  );
  const whole = Array(6).fill(lines.join("\n"));
  expect(await textsIn(page)).toEqual(whole);
  const seen = await page.locator("section").allInnerTexts();
  expect(seen.map((text) => text.trim().split(/\s+/).join(" "))).toEqual([
    "f(); h();",
    "3f(); 5h();",
    "3 5 f(); h();",
    "f(); h();",
    "f(); h();",
    "f(); h();",
  ]);
  expect(await page.locator("body").evaluate((body) => body.textContent)).not.toMatch(
    /redgreen|int a/,
  );
  await expect(page.getByText("This example is meant to fail.")).toHaveCount(6);

  // As highlight.js and Prism do.
  await page
    .locator("code")
    .first()
    .evaluate((code) => {
      code.innerHTML = code.textContent.replace(/\w/g, "<b>$&</b>");
    });
  expect(await textsIn(page)).toEqual(whole);
});

test("a selector makes one embed of a block, whichever part it names", async ({ page, docs }) => {
  await docs.show(
    `<details><div class="language-c highlight"><table class="highlighttable"><tr><td class="linenos"><pre>1</pre>
      <td class="code"><pre><button>Copy</button><code>int&nbsp;a;<aside class="md-annotation"><pre class="output">note</pre></aside></code></pre></table></div></details>
    <pre><code class="language-output">1</code></pre>
    ${cpp("no example", "ignore")}${cpp("none either // redgreen: ignore")}<p><code>inline</code></p>`,
    'data-selector="div, pre, code"',
  );
  expect(await filesIn(page)).toEqual([{ "example.c": "int a;" }]);
  await expect(page.getByText("none either")).toHaveText("none either");
  const found = await page.evaluate(async () => {
    const { src } = document.scripts[0];
    const [{ upgrade }, copy] = await Promise.all([import(src), import(`${src}?again`)]);
    document.body.insertAdjacentHTML("beforeend", "<code class=late>int b;</code>");
    return [copy.upgrade(".late").map(({ files }) => files), upgrade("pre").length];
  });
  expect(found).toEqual([[{ "example_test.cc": "int b;" }], 0]);
  await expect(embeds(page)).toHaveCount(2);
});

test("marks are read as Sphinx spells them", async ({ page, docs }) => {
  const block = (classes) =>
    `<div class="${classes} highlight-cpp notranslate"><div class="highlight"><pre>f();</pre></div></div>`;
  await docs.show(["no-run std-c-17", "should-panic", "compile-fail"].map(block).join(""), AUTO);
  expect((await openings(page)).map(({ stated }) => stated.words)).toEqual([
    ["no_run", "std=c++17"],
    ["should_panic"],
    ["compile_fail"],
  ]);
});

test("an example gets its marks, chain, output, language and library", async ({ page, docs }) => {
  await docs.show(
    `${cpp("zero")}${cpp("one", "library=none no_run")}${cpp("skipped", "ignore")}<pre class="language-python">other</pre>
    <redgreen-playground continue expect="failed" library="none" language="c"
      ><pre>two</pre><pre data-file="a.h">header</pre><pre data-output>2</pre></redgreen-playground>
    <div data-redgreen="std=c++17">${cpp("// redgreen: continue\nthree")}</div><p>It prints</p>
    <pre class="output">3</pre>
    <div class="fragment"><div class="line">four</div></div>
    <b>Value:</b><div class="fragment"><div class="line">a macro's</div></div>`,
    `${AUTO} data-library="1.2" data-language="c"`,
  );
  const nothing = { words: [], earlier: [], output: null };
  // A chain skips "two", which is meant to fail.
  const one = "one\n// redgreen: compile-only";
  expect(await openings(page)).toMatchObject([
    { files: [["example_test.cc", "zero"]], library: "1.2", stated: nothing },
    { library: "none", stated: { ...nothing, words: ["no_run"] } },
    {
      files: [
        ["example.c", "two"],
        ["a.h", "header"],
      ],
      library: "none",
      stated: { words: ["continue", "failed"], earlier: [one], output: "2" },
    },
    {
      files: [["example_test.cc", "// redgreen: continue\nthree"]],
      stated: { words: ["std=c++17"], earlier: [one], output: "3" },
    },
    { files: [["example.c", "four"]], stated: nothing },
  ]);
});

test("embeds follow a page that changes, once React has hydrated it", async ({ page, docs }) => {
  await docs.show(
    `<script>document.documentElement.dataset.hasHydrated = "false"</script><main>${cpp("int a; // redgreen: hide\nold")}</main>`,
    AUTO,
  );
  expect(await page.locator("main").innerHTML()).toBe(cpp("int a; // redgreen: hide\nold"));
  await page.locator("html").evaluate((root) => (root.dataset.hasHydrated = "true"));
  await expect(embeds(page)).toHaveCount(1);

  await embeds(page).evaluate((embed) => void (window.ran = embed.run().catch(String)));
  await expect(embeds(page).locator("iframe")).toHaveCount(1);
  await page.locator("code").evaluate((code) => (code.firstChild.data = "new"));
  expect(await page.evaluate(() => window.ran)).toContain("the example was replaced");
  await expect(embeds(page).locator("iframe")).toHaveCount(0);
  expect(await textsIn(page)).toEqual(["new"]);

  await page.locator("pre").evaluate((pre) => pre.remove());
  await expect(embeds(page)).toHaveCount(0);
  await page
    .locator("main")
    .evaluate((main, html) => (main.innerHTML = html), cpp("x").repeat(500));
  await expect(embeds(page)).toHaveCount(500);
});

test("files that a script sets are shown in the block's place", async ({ page, docs }) => {
  await docs.show(cpp("old"), AUTO);
  await embeds(page).evaluate((embed) => (embed.files = { "a.cc": "new" }));
  await expect(embeds(page).getByText("new")).toBeVisible();
  await expect(page.getByText("old")).toBeHidden();
  await embeds(page).evaluate((embed) => embed.remove());
  await expect(page.getByText("old")).toBeVisible();
});
