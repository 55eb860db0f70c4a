// The fixtures of the browser tests: a site on a plain server, and a page as a learner uses it.
import { spawnSync } from "node:child_process";
import { deflateSync } from "node:zlib";

import { test as base, expect } from "@playwright/test";

import { serve } from "./static-server.js";

export { expect };

export function redgreen(...parameters) {
  return spawnSync(process.env.REDGREEN, parameters, { encoding: "utf8" });
}

/** A share link's fragment, in its first format. */
export function shared(files) {
  return `#share=1.${deflateSync(JSON.stringify({ files })).toString("base64url")}`;
}

/** The line, the test and the words of each `// TEST stops: WORDS` in a file of tests/faults. */
export function faultMarks(source) {
  return source
    .split("\n")
    .flatMap((text, index) =>
      [...text.matchAll(/ {2}\/\/ (\w+) stops: (.*)/g)].map((mark) => [
        index + 1,
        mark[1],
        mark[2],
      ]),
    );
}

export class Playground {
  constructor(page, url) {
    Object.assign(this, {
      page,
      url,
      status: page.locator(".status [role=status]"),
      code: page.locator(".view-lines"),
    });
    this.alert = page.locator("[role=alert]:not(.monaco-alert)");
    Object.assign(this, {
      output: page.getByRole("region", { name: "Output" }),
      findings: page.getByRole("region", { name: "Tests" }),
    });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(this.url + fragment);
    await expect(this.code).toBeVisible();
  }

  /** Replaces the open file's text, as by pasting. */
  async write(text) {
    await this.code.click();
    await this.page.keyboard.press("Control+a");
    await this.page.locator(".monaco-editor textarea.inputarea").evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  /** The names of the toolchain's files that the browser keeps. */
  cachedAssets() {
    return this.page.evaluate(async () => {
      const cache = await caches.open(`redgreen-toolchain ${location.pathname}`);
      return (await cache.keys()).map(({ url }) => /toolchain\/(\w+)-/.exec(url)[1]);
    });
  }

  async run(summary, button = "Run") {
    await this.button(button).click();
    await expect(this.status).not.toHaveText(/…$/);
    await expect(this.status).toHaveText(summary, { timeout: 10_000 });
  }
}

export const test = base.extend({
  site: async ({ browserName }, use) => {
    const site = await serve(process.env.SITE_ROOT);
    await use(Object.assign(site, { browserName, url: `${site.origin}/sub%20path/redgreen/` }));
    site.close();
  },
  playground: async ({ page, site }, use) => {
    const problems = [];
    page.on("pageerror", (error) => error.message === "Canceled" || problems.push(error.message));
    page.on(
      "request",
      (request) =>
        /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || problems.push(request.url()),
    );
    await use(new Playground(page, site.url));
    expect(problems).toEqual([]);
  },
});
