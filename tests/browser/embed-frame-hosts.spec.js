// A script's run settles, whatever a policy forbids and wherever the host fails.
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { descriptionOf, TOP } from "./deployments.js";
import { expect, firstVisit as test } from "./embed-docs.js";
import { serve } from "./static-server.js";

const BLOCK = "<redgreen-playground><pre>TEST(A, B) {}</pre></redgreen-playground>";
const LIMIT_MILLISECONDS = 30_000;
const SILENT = /sent nothing for 15 seconds/;
const NOT_LOADED = /could not be loaded from 127/;
/** The least that works, as docs/element.md gives it. */
const SITES_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

const contentOf = (path) => readFileSync(join(process.env.SITE_ROOT, path));
const hang = () => true;
const missing = (_, response) => response.writeHead(404).end();
const withHeader = (name, value) => (_, response) => void response.setHeader(name, value);
const withPolicy = (policy) => withHeader("Content-Security-Policy", policy);

function start(path, response) {
  const type = path.endsWith(".js") ? "text/javascript" : "application/octet-stream";
  return response.writeHead(200, { "Content-Type": type });
}

function halfWay(path, response) {
  const content = contentOf(path);
  start(path, response).write(content.subarray(0, content.length / 2));
  return true;
}

/** Sends the file over so many seconds. */
const slowly = (seconds) => (path, response) => {
  const content = contentOf(path);
  const size = Math.ceil(content.length / seconds);
  start(path, response);
  for (let second = 0; second < seconds; second++)
    setTimeout(
      () => response.write(content.subarray(second * size, (second + 1) * size)),
      second * 1000,
    );
  return setTimeout(() => response.end(), seconds * 1000);
};

/** A page that embeds a host of its own, which answers the paths that match `pattern` by `disturb`. */
async function visit(context, pattern, disturb, pagesPolicy) {
  const [host, docs] = await Promise.all([serve(process.env.SITE_ROOT), serve("")]);
  const page = await context.newPage();
  let disturbedAt;
  host.intercept = (path, response) => {
    if (!pattern.test(path)) return false;
    disturbedAt ??= Date.now();
    return disturb(path, response);
  };
  docs.intercept = (_, response) => {
    if (pagesPolicy) response.setHeader("Content-Security-Policy", pagesPolicy(host.origin));
    response.setHeader("Content-Type", "text/html");
    return response.end(
      `<script type="module" src="${host.origin}/${TOP}/embed.js"></script>${BLOCK}`,
    );
  };
  await page.goto(docs.origin);
  page.on("close", () => (host.close(), docs.close()));
  const embed = page.locator("redgreen-playground");
  /** Gives the status or the error's message of each. */
  const run = (count = 1) =>
    embed.evaluate((element, length) => {
      const one = () =>
        element.run().then(
          ({ status }) => status,
          ({ message }) => message,
        );
      return Promise.all(Array.from({ length }, one));
    }, count);
  return { host, page, embed, run, waited: () => Date.now() - disturbedAt };
}

async function expectBlockBack({ embed }, message) {
  await expect(embed.getByRole("alert")).toHaveText(message);
  await expect(embed.getByText("TEST(A, B) {}").last()).toBeVisible();
  await expect(embed.locator("iframe")).toHaveCount(0);
}

test("the manual's policies are enough, and less is refused with a reason", async ({ context }) => {
  const least = (origin) => `default-src 'none'; script-src ${origin}; frame-src ${origin}`;
  const allowed = await visit(context, /./, withPolicy(SITES_POLICY), least);
  const complaints = [];
  allowed.page.on(
    "console",
    (line) => /Security Policy/.test(line.text()) && complaints.push(line.text()),
  );
  expect([await allowed.run(), complaints]).toEqual([["passed"], []]);

  const noFrame = await visit(context, /^$/, hang, () => "frame-src 'none'");
  expect(await noFrame.run()).toEqual([
    expect.stringContaining(`"frame-src ${noFrame.host.origin}"`),
  ]);
  await expectBlockBack(noFrame, /Content-Security-Policy/);

  const noWasm = await visit(
    context,
    /./,
    withPolicy(SITES_POLICY.replace(" 'wasm-unsafe-eval'", "")),
  );
  expect(await noWasm.run()).toEqual([expect.stringContaining("must allow 'wasm-unsafe-eval'")]);
  await expectBlockBack(noWasm, /wasm-unsafe-eval/);

  const noWorker = await visit(context, /./, withPolicy(`${SITES_POLICY}; worker-src 'none'`));
  expect(await noWorker.run()).toEqual([expect.stringContaining("The worker stopped")]);
  await expect(
    noWorker.embed.frameLocator("iframe").getByRole("button", { name: "Try again" }),
  ).toBeVisible();
});

/** The site with a library, whose file never comes. */
function withoutLibrary(path, response) {
  if (!path.endsWith("site.json")) return true;
  const site = descriptionOf();
  site.libraries = [{ version: "1", path: "library.bin", std: "c++20" }];
  site.files["library.bin"] = ["0", 1];
  return response.end(JSON.stringify(site));
}

// A worker's clock cannot be set, so the cases wait side by side.
test("a run rejects in time wherever the host fails, and a later one works", async ({
  context,
}) => {
  const cases = [
    [/(\/|\.html)$/, hang, NOT_LOADED],
    [/(\/|\.html)$/, missing, NOT_LOADED],
    [/(\/|\.html)$/, withHeader("X-Frame-Options", "DENY"), NOT_LOADED],
    [/(\/|\.html)$/, withPolicy("frame-ancestors 'none'"), NOT_LOADED],
    [/\/page\.js$/, halfWay, NOT_LOADED],
    [/site\.json$/, halfWay, SILENT],
    [/\/worker\.js$/, hang, SILENT],
    [/worker_bg\.wasm$/, halfWay, SILENT],
    [/(site\.json|library\.bin)$/, withoutLibrary, SILENT],
    [/toolchain\//, halfWay, SILENT],
  ];
  const failures = cases.map(async ([pattern, disturb, message]) => {
    const visited = await visit(context, pattern, disturb);
    const label = `${pattern} ${disturb.name}`;
    expect(await visited.run(3), label).toEqual(Array(3).fill(expect.stringMatching(message)));
    if (disturb !== withoutLibrary)
      expect(visited.waited(), label).toBeLessThan(LIMIT_MILLISECONDS);
    if (message === NOT_LOADED) await expectBlockBack(visited, message);
    return visited;
  });
  const visits = await Promise.all(failures);
  for (const { host, page, run } of [visits[0], visits.at(-1)]) {
    host.intercept = () => false;
    expect(await run()).toEqual(["passed"]);
    const hubs = page.frames().filter((frame) => frame.url().endsWith("/hub.html"));
    expect(hubs).toHaveLength(1);
  }
});

test("a slow download is not cut off, and a playground does without the shared hub", async ({
  context,
}) => {
  const slowPage = await visit(context, /\/page\.js$/, slowly(26));
  await slowPage.embed.getByRole("button", { name: "Edit" }).click();
  const disturb = (path, response) => path.endsWith("hub.html") || slowly(17)(path, response);
  const slowCompiler = await visit(context, /toolchain\/core|hub\.html$/, disturb);
  expect(await slowCompiler.run()).toEqual(["passed"]);
  await expect(slowPage.embed.frameLocator("iframe").locator(".view-lines")).toBeVisible();
});
