import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { expect, firstVisit, test } from "./embed-docs.js";

const built = () => join(process.env.SITE_ROOT, "sub path/redgreen");
const block =
  "<redgreen-playground><pre>TEST(Math, Adds) { EXPECT_EQ(1 + 1, 2); }</pre></redgreen-playground>";

firstVisit(
  "ten embeds load nothing until used, and then share one compiler",
  async ({ page, site, docs }) => {
    await docs.show(
      `<style>* { color: red; font-size: 40px }</style>${block.repeat(10)}<pre id=own>x</pre>`,
    );
    const embeds = page.locator("redgreen-playground");
    await expect(embeds.first().locator(".box pre")).toHaveCSS("font-size", "14px");
    await expect(page.locator("#own")).toHaveCSS("padding-left", "0px");
    expect(site.requests).toEqual(["/sub path/redgreen/embed.js"]);
    expect(gzipSync(readFileSync(join(built(), "embed.js"))).length).toBeLessThan(15_000);

    await embeds.first().getByRole("button", { name: "Run" }).click();
    await expect(embeds.first().locator("iframe").contentFrame().locator(".status")).toContainText(
      "1 test passed",
    );
    const statuses = await embeds.evaluateAll((all) =>
      Promise.all(all.map(async (embed) => (await embed.run()).status)),
    );
    expect(statuses).toEqual(Array(10).fill("passed"));
    expect(site.requests.filter((path) => path.includes("/core-"))).toHaveLength(1);
    const workers = page.workers().filter((worker) => worker.url().endsWith("/worker.js"));
    expect([1, 2]).toContain(workers.length);
  },
);

test("scripts get and set files, and get results", async ({ page, docs }) => {
  await docs.show(block);
  const embed = page.locator("redgreen-playground");
  const run = (files) =>
    embed.evaluate(async (element, files) => {
      element.files = files;
      const heard = new Promise((resolve) =>
        element.addEventListener("result", ({ detail }) => resolve(detail), { once: true }),
      );
      return { result: await element.run(), heard: await heard, files: element.files };
    }, files);
  expect(await embed.evaluate((element) => element.files)).toEqual({
    "example_test.cc": "TEST(Math, Adds) { EXPECT_EQ(1 + 1, 2); }",
  });
  const files = { "a.cc": "TEST(A, B) {}\nTEST(A, C) { FAIL(); }" };
  const failed = await run(files);
  expect(failed.result).toEqual({
    status: "failed",
    output: expect.stringContaining("[  FAILED  ] A.C"),
    tests: [
      { name: "A.B", status: "passed" },
      { name: "A.C", status: "failed" },
    ],
  });
  expect([failed.heard, failed.files]).toEqual([failed.result, files]);
  const { result } = await run({ "a.cc": "oops" });
  expect(result).toEqual({
    status: "build-failed",
    output: expect.stringContaining("a.cc:1:1: error"),
    tests: [],
  });

  const height = async () => (await embed.boundingBox()).height;
  const before = await height();
  await run({ "a.cc": `${"\n".repeat(20)}oops` });
  await expect.poll(height).toBeGreaterThan(before + 200);
});

test("an embed in a narrow column wraps its code, and grows to fit it", async ({ page, docs }) => {
  const source =
    'TEST(Math, Adds) { EXPECT_EQ(1 + 1, 3) << "a remark that is far too long for one line"; }\n';
  await docs.show(
    `<div style="width: 300px"><redgreen-playground><pre></pre></redgreen-playground></div>`,
  );
  const embed = page.locator("redgreen-playground");
  await embed.evaluate((element, text) => {
    element.files = { "a.cc": `${text}${"\n".repeat(5)}// The end.` };
    return element.run();
  }, source);
  const frame = embed.locator("iframe").contentFrame();
  await expect(frame.getByText("The end.")).toBeInViewport({ ratio: 0.99 });
  await expect(frame.locator(".view-lines").getByText("line")).toBeInViewport({ ratio: 0.99 });
  await expect(frame.getByRole("tab")).toHaveCount(0);
  const spare = () =>
    frame
      .locator("html")
      .evaluate((root) => [
        root.scrollWidth - innerWidth,
        Math.ceil(document.body.getBoundingClientRect().height) - innerHeight,
      ]);
  await expect.poll(spare).toEqual([0, 0]);
});

test("a lesson, a plain frame, and no JavaScript", async ({ page, site, docs, browser }) => {
  await docs.show(`<redgreen-playground lesson="${site.url}#lesson=03-boundaries"></redgreen-playground>${block}
    <iframe id=plain width=800 height=500 src="${site.url}?embed#code=${encodeURIComponent("TEST(A, B) {}")}"></iframe>`);
  await page.getByRole("button", { name: "Start the lesson" }).click();
  const lesson = page.locator("redgreen-playground iframe").contentFrame();
  await lesson.getByRole("button", { name: "Check" }).click();
  await expect(lesson.locator(".goals")).toContainText("0 of 5 bugs caught");
  await page.frameLocator("#plain").getByRole("button", { name: "Run" }).click();
  await expect(page.frameLocator("#plain").locator(".status")).toContainText("1 test passed");

  const plain = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  await plain.goto(docs.origin);
  await expect(plain.locator("redgreen-playground pre")).toBeVisible();
  await plain.context().close();
});

firstVisit(
  "an embed works offline from a host that redirects x.html to x",
  async ({ page, site, docs }) => {
    site.intercept = (path, response) => {
      const [, stem] = /\/(\w+)\.html$/.exec(path) ?? [];
      if (stem) return response.writeHead(308, { Location: stem === "index" ? "./" : stem }).end();
      return (
        /\/\w+$/.test(path) &&
        response
          .writeHead(200, { "Content-Type": "text/html" })
          .end(readFileSync(join(process.env.SITE_ROOT, `${path}.html`)))
      );
    };
    const status = () =>
      page.locator("redgreen-playground").evaluate(async (embed) => (await embed.run()).status);
    await docs.show(block);
    expect(await status()).toBe("passed");
    await page
      .frames()
      .find((frame) => frame.url().includes("/hub"))
      .evaluate(() => navigator.serviceWorker.ready);
    site.close();
    // The script itself belongs to the documentation's page, which our service worker does not see.
    await page.route("**/embed.js", (route) =>
      route.fulfill({
        path: join(built(), "embed.js"),
        headers: { "Access-Control-Allow-Origin": "*" },
      }),
    );
    await page.reload();
    expect(await status()).toBe("passed");
  },
);

firstVisit("the html example runs", async ({ page, docs }) => {
  cpSync("examples/html", docs.root, { recursive: true });
  symlinkSync(built(), join(docs.root, "redgreen"));
  await page.goto(docs.origin);
  const embed = page.locator("redgreen-playground").last();
  await embed.getByRole("button", { name: "Run" }).click();
  const frame = embed.locator("iframe").contentFrame();
  await expect(frame.locator(".status")).toContainText("1 test passed");
  await expect(frame.locator(".tab")).toHaveText(["stack.h read-only", "stack_test.cc"]);
  await expect(frame.locator("body")).toHaveCSS("background-color", "rgb(20, 24, 29)");
});
