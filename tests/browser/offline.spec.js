// The copy of the course for use offline: how it is made, what it can do, and what can go wrong.
import { readFileSync } from "node:fs";

import AxeBuilder from "@axe-core/playwright";

import { deployment, descriptionOf } from "./deployments.js";
import { Author, pick } from "./instructor.js";
import {
  cached,
  expectReady,
  goTo,
  hold,
  makeReady,
  openOverview,
  panel,
  reconnect,
} from "./offline.js";
import { expect, firstVisit, shared } from "./playground.js";

const HANDOUT = "tests/browser/handout-1.redgreen";
const SIGN = {
  "sign.cc": "int Sign(int n) {\n  if (n > 0) return 1;\n  return 0;\n}\n",
  "sign_test.cc": "int Sign(int n);\nTEST(Sign, Works) {\n  EXPECT_EQ(Sign(5), 1);\n}\n",
};
/** Clang's core has nothing for vectors. */
const RARE_SOURCE = `typedef int Four __attribute__((ext_vector_type(4)));
TEST(A, B) { Four a = {1, 2, 3, 4}; Four b = __builtin_shufflevector(a, a, 3, 2, 1, 0); EXPECT_EQ(int(b.x), 4); }`;

const requestsFor = (site, part) => site.requests.filter((path) => path.includes(part));

async function expectNoViolation(page) {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).include("redgreen-offline").analyze();
    expect(violations).toEqual([]);
  }
  const { x, width } = await panel(page).boundingBox();
  expect(x + width).toBeLessThanOrEqual(page.viewportSize().width);
}

firstVisit(
  "after one press on the overview, everything works with no host",
  async ({ playground, page, site }, info) => {
    firstVisit.slow();
    site.root = deployment(info.outputPath("site"), (files) => {
      const path = "lessons/03-boundaries/lesson.json";
      const lesson = JSON.parse(files[path]);
      files[path] = JSON.stringify({ ...lesson, settings: { ...lesson.settings, checks: false } });
    });
    await makeReady(playground);
    expect(await playground.cachedAssets()).toEqual([]);
    site.close();

    // A file of the toolchain is unpacked only when it is needed.
    await goTo(page, shared({ "a.cc": RARE_SOURCE }));
    await playground.run("1 test passed");
    expect(await playground.cachedAssets()).toContain("compiler");
    await goTo(page, shared(SIGN));
    await expect(playground.button("sign.cc")).toBeVisible();
    await page.getByLabel("Coverage").check();
    await playground.run("1 test passed");
    await expect(page.locator(".coverage-total")).toContainText("lines");
    await playground.run(/mutants caught/, "Test my tests");
    const download = page.waitForEvent("download");
    await playground.button("Export").click();
    expect(readFileSync(await (await download).path(), "latin1")).toContain("gtest_discover_tests");
    await playground.run("1 test passed");
    await playground.button("Step through Sign.Works").click();
    await expect(page.locator("#stepper [role=status]")).toContainText("sign_test.cc:3");

    await playground.open();
    const buffer = Buffer.from("2f2f208c8b89ca82f08a6d944682b782e9955c0a", "hex");
    await pick(page, playground.button("Open"), { name: "b.cc", mimeType: "text/plain", buffer });
    await expect(playground.code).toContainText("結果を確認する表");

    const { lessons } = descriptionOf();
    for (const { id, title } of [...lessons, lessons.find(({ id }) => id === "03-boundaries")]) {
      await goTo(page, `#lesson=${id}`);
      await expect(page.getByRole("article")).toContainText(title);
    }
    await playground.run(/Not there yet/, "Check");
    expect(await playground.cachedAssets()).toContain("unchecked");
    await playground.button("Run and edit this example").first().click();
    await expect(page.frameLocator("redgreen-playground iframe").locator(".status")).toContainText(
      "passed",
    );
    await goTo(page, "#course");
    await pick(page, playground.button("Open a lesson file"), HANDOUT);
    await expect(page.getByRole("article")).toContainText("Initials");
    await playground.open(`#handout=${readFileSync(HANDOUT, "utf8").split("#handout=")[1].trim()}`);
    await playground.run(/ 0 of 10/, "Check");

    await page.goto(`${playground.url}reference/gmock.html`);
    await expect(page.locator("main")).toContainText("EXPECT_CALL");
    await page.goto(`${playground.url}grade`);
    await expect(playground.button("Choose a zip").first()).toBeVisible();
    await new Author(playground).start();
    await openOverview(playground);
    await expectReady(page);
  },
);

firstVisit(
  "a worker from before the download can load the stepper with no host",
  async ({ playground, page, site }) => {
    await playground.open();
    await playground.run(/ passed$/);
    await goTo(page, "#course");
    await playground.button("Make it ready offline").click();
    await expectReady(page);
    site.close();
    await goTo(page, shared(SIGN));
    await playground.run("1 test passed");
    await playground.button("Step through Sign.Works").click();
    await expect(page.locator("#stepper [role=status]")).toContainText("sign_test.cc:3");
  },
);

firstVisit(
  "unpacking the copy's toolchain is not called a download",
  async ({ playground, page }) => {
    await makeReady(playground);
    const shownTexts = await page.evaluateHandle(() => {
      const texts = new Set();
      const observer = new MutationObserver(() => texts.add(document.body.textContent));
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      return texts;
    });
    await goTo(page, shared({ "a.cc": RARE_SOURCE }));
    await page.locator(".step-button").click();
    await expect(page.locator("#stepper [role=status]")).toContainText("a.cc:2");
    const shown = await shownTexts.evaluate((texts) => [...texts].join());
    expect(shown.includes("a.cc:2")).toBe(true);
    expect(shown.match(/Downloading.{20}/g)).toBeNull();
  },
);

firstVisit(
  "the panel shows size and progress, by keyboard and on a phone, and goes on after a failure",
  async ({ playground, page, site }) => {
    await page.setViewportSize({ width: 360, height: 700 });
    await openOverview(playground);
    const megabytes = async () => Number(/([\d.]+) MB/.exec(await panel(page).textContent())[1]);
    const sizes = Object.entries(descriptionOf().files).filter(
      ([path]) => path !== "toolchain/NOTICES.txt",
    );
    expect(await megabytes()).toBeCloseTo(
      sizes.reduce((sum, [, [, size]]) => sum + size, 0) / 1e6,
      0,
    );
    expect(requestsFor(site, "/toolchain/")).toEqual([]);
    await expectNoViolation(page);

    let cutOff;
    site.intercept = (path, response) => {
      if (!path.includes("/compiler-")) return false;
      response.writeHead(200).write(Buffer.alloc(1000));
      return (cutOff = () => response.destroy());
    };
    await playground.button("Make it ready offline").focus();
    await page.keyboard.press("Enter");
    const bar = panel(page).getByRole("progressbar");
    await expect.poll(() => bar.evaluate(({ value }) => value)).toBeGreaterThan(0.6);
    await expect(playground.button("Stop the download")).toBeFocused();
    await expectNoViolation(page);
    cutOff();
    await expect(panel(page)).toContainText("Check your connection");
    await expectNoViolation(page);

    // The right size, and the wrong content.
    const { size } = descriptionOf().assets.compiler;
    site.intercept = (path, response) =>
      path.includes("/compiler-") && response.end(Buffer.alloc(size));
    await page.keyboard.press("Enter");
    await expect(panel(page)).toContainText("is not the right file");
    expect(await megabytes()).toBeCloseTo(size / 1e6, 0);

    site.intercept = () => false;
    await expect(playground.button("Try again")).toBeFocused();
    await page.keyboard.press("Enter");
    await expectReady(page);
    await expect(panel(page).locator("strong")).toBeFocused();
    await expectNoViolation(page);
    expect(requestsFor(site, "/core-")).toHaveLength(1);
  },
);

firstVisit(
  "the download goes on in a lesson and after a reload, until it is stopped",
  async ({ playground, page, site }) => {
    const release = hold(site, /\/compiler-/);
    const asked = () => requestsFor(site, "/compiler-").length;
    await openOverview(playground);
    await playground.button("Make it ready offline").click();
    await expect.poll(asked).toBe(1);
    await page.reload();
    await expect.poll(asked).toBe(2);
    await playground.button("Stop the download").click();
    await expect(playground.button("Make it ready offline")).toBeVisible();
    await expect.poll(() => cached(page, "redgreen-versions")).toEqual([]);

    await playground.button("Make it ready offline").click();
    // The second half of a double click may land on this.
    await playground.button("Stop the download").dispatchEvent("click", { detail: 2 });
    await goTo(page, "#lesson=03-boundaries");
    await expect(playground.button("Check")).toBeVisible();
    release();
    await expect
      .poll(() => cached(page, "redgreen-versions"))
      .toContainEqual(expect.stringMatching(/current$/));
    await goTo(page, "#course");
    await expectReady(page);
  },
);

firstVisit("a connection that falls silent is given up", async ({ playground, page, site }) => {
  await page.clock.install();
  hold(site, /\/compiler-/);
  await openOverview(playground);
  await playground.button("Make it ready offline").click();
  await expect.poll(() => requestsFor(site, "/compiler-")).toHaveLength(1);
  await page.clock.fastForward("00:31");
  await expect(panel(page)).toContainText("The download stopped");
});

firstVisit(
  "a full quota is named, and leaves room for the learner's work",
  async ({ playground, page, site, context }) => {
    await page.goto(`${playground.url}icon.svg`);
    const session = await context.newCDPSession(page);
    const { origin } = site;
    await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 8e6 });
    await openOverview(playground);
    await playground.button("Make it ready offline").click();
    await expect(panel(page)).toContainText("no room");
    expect(await cached(page, "redgreen-")).toEqual([]);
    await session.send("Storage.overrideQuotaForOrigin", { origin });
    await playground.button("Try again").click();
    await expectReady(page);
  },
);

firstVisit("what is evicted or damaged stops counting", async ({ playground, page, site }) => {
  const repair = async () => {
    await playground.button("Make it ready offline").click();
    await expectReady(page);
  };
  await makeReady(playground);
  for (const kind of ["files", "versions"]) {
    await page.evaluate((kind) => caches.delete(`redgreen-${kind}-1 ${location.pathname}`), kind);
    await repair();
  }
  await page.evaluate(async () => (await navigator.serviceWorker.ready).unregister());
  await repair();

  const { app, files, assets } = descriptionOf();
  const hashes = [`${app}page.js`, assets.compiler.url].map((path) => files[path][0]);
  await page.evaluate(async (hashes) => {
    const cache = await caches.open(`redgreen-files-1 ${location.pathname}`);
    for (const request of await cache.keys())
      if (hashes.some((hash) => request.url.includes(hash)))
        await cache.put(request, new Response("damaged", await cache.match(request)));
  }, hashes);
  site.intercept = (path, response) => path.includes("/compiler-") && response.writeHead(503).end();
  await openOverview(playground);
  await expect(panel(page)).toContainText("Not ready for use offline");
  // The page tries by itself, and meanwhile the button would stop that.
  const hasFailed = async () => {
    if (await playground.button("Try again").isVisible()) return true;
    await reconnect(page);
    return false;
  };
  await expect.poll(hasFailed, { intervals: [1000] }).toBe(true);
  site.intercept = () => false;
  await playground.button("Try again").click();
  await expectReady(page);
});

firstVisit("a browser that can keep nothing says why", async ({ playground, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "caches", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
  );
  await openOverview(playground);
  await expect(panel(page)).toContainText("does not let the site keep its files");
  await expect(panel(page).getByRole("button")).toHaveCount(0);
});

firstVisit(
  "a lesson from an address follows its file, and opens again with no host",
  async ({ playground, page, site }) => {
    let content = readFileSync(HANDOUT);
    await makeReady(playground);
    site.intercept = (path, response) => path.endsWith("/week 1.redgreen") && response.end(content);
    const address = "#handout=../week%201.redgreen";
    await playground.open(address);
    await expect(page.getByRole("article")).toContainText("Initials");
    content = "A page to log in";
    await playground.open(address);
    await expect(page.getByRole("article")).toContainText("Initials");
    expect(requestsFor(site, "week 1")).toHaveLength(2);
    for (const [other, words] of [
      [`${address}?copy`, "not a file that Publish made"],
      ["#handout=missing.redgreen", "status 404"],
      ["#handout=http://127.0.0.1:1/a.redgreen", "must be on"],
    ]) {
      await playground.open(other);
      await expect(playground.alert).toContainText(words);
    }
    site.close();
    await playground.open(address);
    await expect(page.getByRole("article")).toContainText("Initials");
  },
);

firstVisit("a host that adds to its pages can be kept", async ({ playground, page, site }) => {
  const html = readFileSync(`${site.root}/sub path/redgreen/index.html`, "utf8");
  site.intercept = (path, response) =>
    /\/(index\.html)?$/.test(path) &&
    response.writeHead(200, { "Content-Type": "text/html", Vary: "*" }).end(`${html}<!-- 7 ms -->`);
  await makeReady(playground);
  site.close();
  await openOverview(playground);
  await expectReady(page);
});

firstVisit(
  "a bad download is retried, the good one is kept, and the site then works offline",
  async ({ playground, page, site }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    site.intercept = (path, response) =>
      path.includes("/sysroot-") && held.then(() => response.end(Buffer.alloc(2e6)));
    await playground.open();
    await playground.write("TEST(A, B) {}");
    await expect(page.getByRole("progressbar")).toBeVisible();
    release();
    await playground.run("Could not run");
    site.intercept = () => false;
    await playground.run("1 test passed", "Try again");
    expect(site.requests.filter((path) => path.includes("/core-"))).toHaveLength(1);

    await page.evaluate(() => navigator.serviceWorker.ready);
    await expect.poll(() => playground.cachedAssets(), { timeout: 60_000 }).toContain("compiler");
    site.close();
    await playground.open();
    await playground.write("TEST(A, B) {}\nTEST(A, C) {}");
    await playground.run("2 tests passed");
    await playground.open("#lesson=03-boundaries");
    await playground.run(/Not there yet/, "Check");
  },
);

firstVisit(
  "nothing is downloaded for use offline before the first edited Run",
  async ({ playground, page, site }) => {
    const forOffline = () =>
      site.requests.filter((path) => /service-worker|offline\.|\/compiler-/.test(path));
    await page.clock.install();
    await playground.open();
    await playground.run(/ passed$/);
    await playground.write("TEST(A, B) { int unused; }");
    await expect(page.locator(".squiggly-warning")).toBeVisible();
    await page.clock.runFor("00:30");
    expect(forOffline()).toEqual([]);
    await playground.run("1 test passed");
    await expect
      .poll(forOffline)
      .toEqual(
        expect.arrayContaining([
          expect.stringContaining("service-worker"),
          expect.stringContaining("compiler"),
        ]),
      );
  },
);

firstVisit(
  "a host that answers 503 does not take the kept page away",
  async ({ playground, page, site }) => {
    await page.clock.install();
    await playground.open();
    await page.clock.fastForward("05:00");
    // That started the warm-up, which counts as use.
    await expect.poll(() => playground.cachedAssets()).toContain("core");
    const isKeptAfterAWhile = async () => {
      if (await page.evaluate(() => navigator.serviceWorker.controller !== null)) return true;
      await page.clock.fastForward("05:00");
      return false;
    };
    await expect.poll(isKeptAfterAWhile, { intervals: [5000] }).toBe(true);
    site.intercept = (path, response) => response.writeHead(503).end("Down for maintenance");
    await playground.open("#lesson=03-boundaries");
    await expect(playground.button("Check")).toBeVisible();
  },
);
