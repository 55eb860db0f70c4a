// The examples that every generator's site has, and what a reader does with them.
import { expect } from "@playwright/test";

/** Each has a part of its code, how its run ends, and a part of its output. They are in the page's order. */
export const FIRST_PAGE = [
  { code: "const Fraction sum", status: "passed", output: "1/2 + 1/3 = 5/6" },
  { code: "quarter(2, 8)", status: "passed", output: "1/4" },
  { code: "price + tax", status: "passed", output: "7/8" },
  { code: "third(1, 3)", status: "passed", output: "" },
  { code: "third + third", status: "passed", output: "2/3" },
];
export const SECOND_PAGE = [
  // If it ran, it would wait for input for ever.
  { code: "scanf", status: "passed", output: "" },
  { code: "impossible", status: "failed", output: "the denominator is 0" },
  { code: "inexact", status: "build-failed", output: "no viable conversion" },
  { code: "KeepsLowestTerms", status: "passed", output: "[       OK ] Fraction.KeepsLowestTerms" },
  // It is not valid C++.
  { code: "const int new", status: "passed", output: "6", tab: "C" },
];

export class Reader {
  /** Errors in the console, failed requests, and requests that leave the site. */
  problems = [];
  loads = 0;

  constructor(page, site) {
    Object.assign(this, { page, site, embeds: page.locator("redgreen-playground") });
    page.on("load", () => (this.loads += 1));
    // Monaco throws "Canceled" when it drops work that is no longer needed.
    page.on("pageerror", ({ message }) => message === "Canceled" || this.problems.push(message));
    page.on("console", (message) => {
      const { url } = message.location();
      // The browser asks for an icon by itself, outside the sub-path.
      if (message.type() === "error" && !url.endsWith("/favicon.ico"))
        this.problems.push(`${message.text()} (${url})`);
    });
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(site.url)) this.problems.push(url);
    });
  }

  async open() {
    await this.page.goto(this.site.url);
    await this.sees(FIRST_PAGE);
  }

  /** Waits until the page has one embed for each of `examples`, and no other. */
  async sees(examples) {
    const texts = () =>
      this.embeds.evaluateAll((all) => all.map(({ files }) => Object.values(files).join()));
    await expect.poll(texts).toEqual(examples.map(({ code }) => expect.stringContaining(code)));
  }

  async goToSecondPage() {
    await this.page.locator("a:visible", { hasText: "Errors and tests" }).last().click();
    await this.sees(SECOND_PAGE);
  }

  /** The generator's own block of the example that has `code`. */
  block(code) {
    return this.page.locator("pre, div.fragment").filter({ hasText: code });
  }

  /** Presses Run on one of the page's `examples`, and checks how it ends. Gives the embed. */
  async run(examples, index) {
    const { code, status, output, tab } = examples[index];
    const embed = this.embeds.nth(index);
    if (tab && !(await embed.isVisible()))
      await this.page.getByText(tab, { exact: true }).filter({ visible: true }).click();
    await embed.evaluate((element) =>
      element.addEventListener("result", ({ detail }) => (element.heard = detail)),
    );
    await embed.getByRole("button", { name: "Run" }).click();
    const heard = () => embed.evaluate((element) => element.heard);
    await expect.poll(heard, code).toBeDefined();
    expect(await heard(), code).toMatchObject({ status, output: expect.stringContaining(output) });
    await expect(embed.locator("iframe").contentFrame().locator(".view-lines")).toContainText(code);
    await expect(this.block(code)).toBeHidden();
    return embed;
  }

  async runAll(examples) {
    for (const index of examples.keys()) await this.run(examples, index);
  }
}
