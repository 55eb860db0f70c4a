import { expect, firstVisit, Playground, test } from "./playground.js";

firstVisit(
  "edits survive a reload, a crash, a second tab and a reset",
  async ({ playground, page, context }) => {
    await playground.open();
    await playground.write("// first");
    const second = new Playground(await context.newPage(), playground.url);
    await second.open();
    await expect(second.code).toHaveText("// first");
    await second.write("// second");
    await expect(playground.code).toHaveText("// second");
    const crashed = second.page.waitForEvent("crash");
    (await context.newCDPSession(second.page)).send("Page.crash").catch(() => {});
    await crashed;
    await page.close();

    const third = new Playground(await context.newPage(), playground.url);
    await third.open();
    await third.button("Reset").click();
    await expect(third.code).toContainText("FizzBuzz");
    await third.open();
    await third.button("Undo reset").click();
    await expect(third.code).toHaveText("// second");
  },
);

test("saved work of the first format opens, and what cannot be read is kept", async ({
  playground,
  page,
}) => {
  await playground.open();
  const save = (text) =>
    page.evaluate((text) => localStorage.setItem("redgreen example first", text), text);
  await save(
    '{"format":1,"work":{"files":{"a.cc":"// kept"},"std":"c++17","stdin":"in","arguments":""},"undo":null,"progress":{}}',
  );
  await playground.open();
  await expect(playground.code).toHaveText("// kept");
  await expect(page.getByLabel("Language standard")).toHaveValue("c++17");
  await save('{"format":99}');
  await playground.open();
  await expect(playground.alert).toContainText("newer Redgreen");
  await playground.write("// new");
  expect(await page.evaluate(() => Object.values(localStorage))).toContain('{"format":99}');
});

test("with storage full or blocked, the page says so and works", async ({ playground, page }) => {
  await page.addInitScript(
    () =>
      (Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      }),
  );
  await playground.open();
  await playground.write("TEST(A, B) {}");
  await expect(playground.alert).toContainText("not being saved");
  await playground.run("1 test passed");
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
  );
  await playground.open();
  await expect(playground.alert).toContainText("not being saved");
  await playground.run("3 tests passed");
});

test("a share link holds the project, and neither overwrites nor runs", async ({
  playground,
  page,
}) => {
  await playground.open();
  await playground.write("// shared é");
  await playground.button("Share").click();
  const fragment = new URL(await page.getByLabel("Share link").inputValue()).hash;
  await playground.write("// mine");
  await playground.open(fragment);
  await playground.button("fizzbuzz_test.cc").click();
  await expect(playground.code).toHaveText("// shared é");
  await expect(playground.status).toHaveText("Ready");
  await playground.write("// changed");
  await playground.open(fragment.slice(0, -9));
  await expect(playground.alert).toContainText("cut off");
  await expect(playground.code).toHaveText("// mine");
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
      site.requests.filter((path) => /service-worker|\/compiler-/.test(path));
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
    await page.clock.fastForward("05:00");
    await page.evaluate(() => navigator.serviceWorker.ready);
    site.intercept = (path, response) => response.writeHead(503).end("Down for maintenance");
    await playground.open("#lesson=03-boundaries");
    await expect(playground.button("Check")).toBeVisible();
  },
);

test("the first edit asks for lasting storage, and only Safari is told to download", async ({
  playground,
  page,
}) => {
  await page.addInitScript(
    () => navigator.storage && (navigator.storage.persist = async () => (window.asked = true)),
  );
  await playground.open();
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await playground.write("// mine");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
  await expect(page.getByText("seven days")).toBeHidden();

  await page.addInitScript(() =>
    Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." }),
  );
  await playground.open();
  await playground.write("// mine too");
  await expect(page.getByText("seven days")).toBeVisible();
  await Promise.all([page.waitForEvent("download"), playground.button("Download now").click()]);
  await playground.button("Got it").click();
  await expect(page.getByText("seven days")).toBeHidden();
});

test("a browser without wasm exceptions is told which ones work", async ({ playground, page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto(playground.url);
  await expect(playground.alert).toContainText("Firefox 131");
});
