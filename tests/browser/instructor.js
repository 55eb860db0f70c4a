// What an instructor does in author.html and grade.html.
import AxeBuilder from "@axe-core/playwright";

import { expect } from "./playground.js";

export const button = (place, name) => place.getByRole("button", { name, exact: true });

export async function pick(page, opener, path) {
  const chooser = page.waitForEvent("filechooser");
  await opener.click();
  await (await chooser).setFiles(path);
}

export function choose(page, place, path) {
  return pick(
    page,
    button(
      page.getByRole("region", { name: place }),
      path.endsWith(".zip") ? "Choose a zip" : "Choose a folder",
    ),
    path,
  );
}

/** Gives the file's path, which is `path` if there is one. */
export async function downloaded(page, name, path) {
  const download = page.waitForEvent("download", { timeout: 120_000 });
  await button(page, name).click();
  return path ? (await (await download).saveAs(path), path) : (await download).path();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
}

export class Author {
  constructor(playground) {
    Object.assign(this, {
      playground,
      page: playground.page,
      report: playground.page.getByRole("region", { name: "What Check found" }),
    });
  }

  async start(name = "Start from the template") {
    await this.page.goto(`${this.playground.url}#author`);
    await button(this.page, name).click();
    await this.saved();
  }

  async startFrom(path) {
    await this.page.goto(`${this.playground.url}#author`);
    await choose(this.page, "A folder or a zip", path);
    await this.saved();
  }

  saved() {
    return expect(this.page.getByText("Saved in this browser")).toBeVisible();
  }

  open(section, name) {
    const contents = this.page.getByRole("navigation");
    return button(
      name ? contents.getByRole("group", { name: section }) : contents,
      name ?? section,
    ).click();
  }

  async write(section, name, text) {
    await this.open(section, name);
    await this.playground.write(text);
  }

  /** Presses a button that asks for a name. */
  async name(opener, name) {
    await button(this.page, opener).click();
    await this.page.getByRole("dialog").getByRole("textbox").fill(name);
    await button(this.page, "OK").click();
  }

  async check(verdict = "The lesson is sound") {
    await button(this.page, "Check").click();
    await expect(button(this.page, "Check")).toBeEnabled();
    await expect(this.report).toContainText(verdict, { timeout: 5000 });
  }

  async link() {
    await button(this.page, "Publish").click();
    await expect(button(this.page, "Make a link")).toBeVisible();
    await button(this.page, "Make a link").click();
    await expect(button(this.page, "Copy")).toBeVisible();
    return this.page.getByLabel("The lesson's link").inputValue();
  }
}
