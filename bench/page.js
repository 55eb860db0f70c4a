// The measures of the page, in Chromium, served by `redgreen serve`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browser/chromium.js";
import { Playground, shared } from "../tests/browser/playground.js";
import { grade, makeClass } from "./command-line.js";
import { mutationProject } from "./mutants.js";
import {
  baseline,
  changed,
  compared,
  LESSON,
  median,
  megabytes,
  SAMPLES,
  time,
  WORKLOADS,
} from "./workloads.js";

const THINKING_MILLISECONDS = 30_000;

/** A new browser profile on the site, through a relay that counts every byte that it passes on. @param {string} profile */
export async function visit(profile) {
  const server = spawn(process.env.REDGREEN, ["serve", "lessons", "--port", "0"]);
  const target = /http\S+/.exec((await once(server.stdout, "data"))[0])[0];
  const relay = createServer(({ url, headers }, response) => {
    get(target + url.slice(1), { headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    }).on("error", () => response.destroy());
  });
  const sockets = [];
  relay.on("connection", (socket) => sockets.push(socket));
  const downloaded = () => sockets.reduce((sum, socket) => sum + socket.bytesWritten, 0);
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const context = await chromium.launchPersistentContext(profile, launchOptions);
  const playground = new Playground(
    context.pages()[0],
    `http://127.0.0.1:${relay.address().port}/`,
  );
  const close = async () => (await context.close(), relay.close(), server.kill());
  return { playground, close, downloaded };
}

/**
 * Puts `text` in the editor and, after `pause`, presses `button`. Gives the time from the press to the verdict.
 * @param {Playground} playground @param {string | null} text @param {string | RegExp} verdict
 */
export async function press(playground, text, verdict, { button = "run", pause = 0 } = {}) {
  await playground.code.click();
  await playground.page.keyboard.press("Control+a");
  const [elapsed, summary] = await playground.page.evaluate(
    async ({ text, button, pause }) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      if (text)
        document
          .querySelector("textarea.inputarea")
          .dispatchEvent(
            new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
          );
      await new Promise((resolve) => setTimeout(resolve, pause));
      const [status, start] = [document.querySelector(".status"), performance.now()];
      document.querySelector(`button.${button}`).click();
      await new Promise((resolve) =>
        new MutationObserver(() => status.matches(".busy") || resolve()).observe(status, {
          attributes: true,
        }),
      );
      return [performance.now() - start, status.querySelector("strong").textContent];
    },
    { text, button, pause },
  );
  const isRight = verdict instanceof RegExp ? verdict.test(summary) : summary.endsWith(verdict);
  if (!isRight) throw new Error(`the verdict is "${summary}", not "${verdict}"`);
  return elapsed;
}

/** The proportional memory of the largest renderer, which is the tab's. @param {Playground} playground */
export async function tabMemory({ page }) {
  const session = await page.context().browser().newBrowserCDPSession();
  const renderers = (await session.send("SystemInfo.getProcessInfo")).processInfo.filter(
    ({ type }) => type === "renderer",
  );
  return Math.max(
    ...renderers.map(
      ({ id }) =>
        1024 * Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))[1]),
    ),
  );
}

/** @param {string} scratch */
export async function* page(scratch) {
  const { playground, close } = await visit(join(scratch, "profile"));
  const edit = (
    /** @type {import("./workloads.js").Workload} */ { files, test, verdict },
    options = {},
  ) => press(playground, changed(files[test]), options.verdict ?? verdict, options);
  const [plain, , lesson] = WORKLOADS;
  try {
    for (const workload of WORKLOADS) {
      await playground.open(workload === lesson ? "#lesson=03-boundaries" : shared(workload.files));
      for (let i = 0; i < 8; ++i) await edit(workload);
      yield compared(
        `Page, warm, ${workload.name}`,
        () => edit(workload),
        () => baseline(scratch, workload),
      );
    }
    const [runs, checks] = [[], []];
    for (let i = 0; i < SAMPLES; ++i) {
      runs.push(await edit(lesson));
      checks.push(
        await edit(lesson, { button: "check", verdict: "All goals met: 10 of 10 points" }),
      );
    }
    yield [
      "Page, Check with 5 bugs against one Run",
      time(median(checks)),
      time(median(runs)),
      `${(median(checks) / median(runs)).toFixed(2)} times the time`,
    ];

    const reloaded = (/** @type {number} */ pause) => async () => (
      await playground.page.reload(),
      await playground.code.waitFor(),
      await playground.page.waitForTimeout(pause),
      edit(plain)
    );
    await playground.open(shared(plain.files));
    yield compared("Page, first Run at once after a reload", reloaded(0), () =>
      baseline(scratch, plain),
    );
    yield compared(
      "Page, first Run 3 s after a reload",
      reloaded(3000),
      () => baseline(scratch, plain),
      3,
    );
    yield compared(
      "Page, Run after a pause in typing",
      () => edit(plain, { pause: 1500 }),
      () => baseline(scratch, plain),
      3,
    );

    const memory = [];
    for (let run = 1; run <= 100; ++run) {
      await edit(plain);
      if (run % 5 === 0) memory.push(await tabMemory(playground));
    }
    const [early, late] = [memory.slice(0, 10), memory.slice(10)].map((half) => Math.max(...half));
    yield [
      "Memory of the tab, most in Runs 51 to 100 against 1 to 50",
      megabytes(late),
      megabytes(early),
      `${(late / early).toFixed(2)} times`,
    ];
    await playground.page.waitForTimeout(THINKING_MILLISECONDS);
    yield ["The same, 30 s after the last Run", megabytes(await tabMemory(playground)), "", ""];

    // A new tab is a new process, which has none of Clang's machine code.
    const inNewTab = async () => {
      const tab = new Playground(await playground.page.context().newPage(), playground.url);
      await tab.open(shared(plain.files));
      return press(tab, changed(plain.files[plain.test]), plain.verdict).finally(() =>
        tab.page.close(),
      );
    };
    await playground.page.goto("about:blank");
    yield compared(
      "Page, first Run at once in a new tab",
      inNewTab,
      () => baseline(scratch, plain),
      3,
    );
  } finally {
    await close();
  }
}

/** Both files are edited before each sample, so that no object is at hand. @param {string} scratch */
export async function* pageMutants(scratch) {
  const { playground, close } = await visit(join(scratch, "profile"));
  const files = mutationProject();
  const sample = async (/** @type {string} */ button, /** @type {string} */ verdict) => {
    await playground.button("parking.cc").click();
    await playground.write(changed(files["parking.cc"]));
    await playground.button("parking_test.cc").click();
    return press(playground, changed(files["parking_test.cc"]), verdict, { button });
  };
  try {
    await playground.open(shared(files));
    const [runs, campaigns] = [[], []];
    for (let i = 0; i < 3 + SAMPLES; ++i) {
      runs.push(await sample("run", "3 tests passed"));
      campaigns.push(await sample("mutate", "%)"));
    }
    const [count] = /\d+ mutants/.exec(await playground.status.textContent());
    const [run, campaign] = [runs, campaigns].map((times) => median(times.slice(3)));
    yield [
      `Page, ${count} against one Run`,
      time(campaign),
      time(run),
      `${(campaign / run).toFixed(1)} times the time`,
    ];
  } finally {
    await close();
  }
}

/**
 * Does `action` in the page, and gives the time until the stepper shows another step.
 * @param {Playground} playground @param {{ text?: string, position?: number }} action
 */
function untilStep({ page }, action) {
  return page.evaluate(async ({ text, position }) => {
    const status = () => document.querySelector("#stepper [role=status]")?.textContent ?? "";
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    if (text)
      document
        .querySelector("textarea.inputarea")
        .dispatchEvent(
          new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
        );
    await new Promise((resolve) => setTimeout(resolve));
    const [before, start] = [status(), performance.now()];
    if (text) document.querySelector(".step-through").click();
    else
      Object.assign(document.querySelector("#stepper input"), { value: position }).dispatchEvent(
        new Event("input"),
      );
    await new Promise((resolve) => {
      const observer = new MutationObserver(
        () => status() !== before && status().startsWith("Step ") && resolve(observer.disconnect()),
      );
      observer.observe(document.body, { childList: true, subtree: true });
    });
    return performance.now() - start;
  }, action);
}

/** @param {string} scratch */
export async function* stepping(scratch) {
  const { playground, close } = await visit(join(scratch, "profile"));
  const { files, test, verdict } = WORKLOADS[2];
  const open = async (/** @type {string} */ text) => {
    await playground.code.click();
    await playground.page.keyboard.press("Control+a");
    return untilStep(playground, { text: changed(text) });
  };
  try {
    await playground.open("#lesson=03-boundaries");
    const [runs, openings] = [[], []];
    for (let i = 0; i < 8 + SAMPLES; ++i) {
      runs.push(await press(playground, changed(files[test]), verdict));
      openings.push(await open(files[test]));
    }
    const [run, opening] = [runs, openings].map((times) => median(times.slice(8)));
    yield [
      "Page, the first step of a lesson's test against one Run",
      time(opening),
      time(run),
      `${(opening / run).toFixed(1)} times the time`,
    ];

    const long = readFileSync("bench/steps_test.cc", "utf8");
    await press(playground, long, "1 test passed");
    const before = await tabMemory(playground);
    await open(long);
    const count = Number(await playground.page.locator("#stepper input").getAttribute("max")) + 1;
    const [jumps, memory] = [[], []];
    for (let i = 1; i <= 40; ++i) {
      jumps.push(await untilStep(playground, { position: (i * 37_813) % count }));
      memory.push(await tabMemory(playground));
    }
    yield [
      `Page, any of ${count.toLocaleString("en")} steps: the median and the slowest of 40`,
      `${time(median(jumps))}, ${time(Math.max(...jumps))}`,
      "",
      "",
    ];
    yield [
      "Memory of the tab then, against before",
      megabytes(Math.max(...memory)),
      megabytes(before),
      `${megabytes(Math.max(0, Math.max(...memory) - before))} more`,
    ];
  } finally {
    await close();
  }
}

/** The compiler is downloaded first, and the time is from the press of Grade. @param {string} scratch */
export async function* pageGrading(scratch) {
  const { playground, close } = await visit(join(scratch, "profile"));
  const { page } = playground;
  try {
    await playground.open();
    await press(playground, changed("TEST(A, B) {}"), "1 test passed");
    await page.goto(`${playground.url}grade.html`);
    makeClass(scratch, 100);
    for (const [index, path] of [LESSON, join(scratch, "class")].entries()) {
      const chooser = page.waitForEvent("filechooser");
      await playground.button("Choose a folder").nth(index).click();
      await (await chooser).setFiles(path);
    }
    const graded = (/** @type {number} */ count) =>
      page
        .locator("tbody .passed")
        .nth(count - 1)
        .waitFor({ timeout: 300_000 });
    const start = performance.now();
    await playground.button("Grade").click();
    const early = await graded(30).then(() => tabMemory(playground));
    const late = await graded(100).then(() => tabMemory(playground));
    const [ours, native] = [performance.now() - start, await grade(scratch, 100)];
    yield [
      "Page, a class of 100 against `redgreen grade`",
      time(ours),
      time(native),
      `${(ours / native).toFixed(1)} times the time`,
    ];
    yield [
      "Memory of the tab after 100 students against 30",
      megabytes(late),
      megabytes(early),
      `${(late / early).toFixed(2)} times`,
    ];
  } finally {
    await close();
  }
}

/** @param {string} scratch */
export async function* downloads(scratch) {
  // Without this, `serve` would not take the time to compress the toolchain as it is published.
  execFileSync(process.env.REDGREEN, ["setup"], { stdio: "ignore" });
  const { playground, close, downloaded } = await visit(join(scratch, "fresh-profile"));
  try {
    await playground.open();
    const usable = downloaded();
    yield ["Download before the editor is usable", megabytes(usable), "", ""];
    await press(playground, null, "3 tests passed");
    yield [
      "Download for an untouched example to run",
      `${megabytes(downloaded() - usable)} more`,
      "",
      "",
    ];
    // A learner takes a while over the first edit, and whatever loads meanwhile counts.
    await press(playground, "TEST(A, B) {}", "1 test passed", { pause: THINKING_MILLISECONDS });
    const edited = downloaded();
    yield ["Download before the first edited Run", megabytes(edited), "", ""];
    await playground.page.evaluate(() => navigator.serviceWorker.ready);
    while (!(await playground.cachedAssets()).includes("compiler"))
      await playground.page.waitForTimeout(500);
    yield [
      "Download after that, for use offline",
      `${megabytes(downloaded() - edited)} more`,
      "",
      "",
    ];
  } finally {
    await close();
  }
}
