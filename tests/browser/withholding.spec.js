// What the learner's page says of a lesson that it checks only in part, and what the author is told.
import { readAll } from "./files.js";
import { Author, button, downloaded, expectAccessible, pick } from "./instructor.js";
import { expect, test } from "./playground.js";

const CASES = "tests/publishing";

test("a class with other private members gets its mark, and the page claims no more", async ({
  playground,
  page,
}, info) => {
  test.slow();
  await new Author(playground).startFrom(`${CASES}/published-class`);
  await button(page, "Publish").click();
  const warnings = page.getByRole("region", { name: "Before you publish" });
  await expect(warnings).toContainText("solution/c.h is published as text", { timeout: 120_000 });
  await expect(warnings).not.toContainText("solution/c.cc");
  await expectAccessible(page);
  const file = await downloaded(page, "Download the file", info.outputPath("counter.redgreen"));

  await page.goto(`${playground.url}#course`);
  await pick(page, button(page, "Open a lesson file"), file);
  await expect(page.getByRole("region", { name: "Goals" })).toContainText(
    "Check covers 5 of the 10 points",
  );
  await playground.run(/^Not there yet: 0 of 5 checked here; 5 more points/, "Check");
  for (const [name, text] of Object.entries(readAll(`${CASES}/published-class-work`))) {
    await playground.button(name).click();
    await playground.write(text);
  }
  await playground.run(
    "Nothing failed: 5 of 5 checked here; 5 more points come from tests that your instructor runs",
    "Check",
  );
  await page.reload();
  await expect(page.locator("article .position")).toHaveText(
    "A lesson from a link or a file · checked in part",
  );
});

test("Publish names a header that gives the solution away, until the bugs are kept back", async ({
  playground,
  page,
}) => {
  const author = new Author(playground);
  await author.startFrom(`${CASES}/header-solution-published`);
  await button(page, "Publish").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("solution/counter.h is published as text", {
    timeout: 120_000,
  });
  await button(dialog, "Close").click();
  await author.open("Goals and points");
  await page.getByLabel("Publish the bugs and mutants").uncheck();
  await author.check();
  await expect(author.report).toContainText("checks 0 of the 10 points");
});

for (const [name, warning] of [
  ["free-marks", "the untouched starter earns 5 of 10 points"],
  ["stale-bugs", "may have fallen behind starter/leap.cc:4"],
]) {
  test(`Check warns of ${name}, and does not call the lesson sound`, async ({ playground }) => {
    const author = new Author(playground);
    await author.startFrom(`${CASES}/${name}`);
    await author.check(warning);
    await expect(author.report).not.toContainText("sound");
  });
}
