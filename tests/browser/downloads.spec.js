// The downloads in tests/classes, which the command's tests grade too, and submissions with many files.
import { readdirSync, readFileSync } from "node:fs";

import { writeAll } from "./files.js";
import { button, choose, downloaded, expectAccessible } from "./instructor.js";
import { expect, test } from "./playground.js";

const ROOT = "tests/classes";
const IMPORTS = { canvas: "Canvas gradebook", moodle: "Moodle worksheet" };

const read = (path) => readFileSync(`${ROOT}/${path}`, "utf8");

async function open(page, site, lesson, download) {
  await page.goto(`${site.url}grade.html`);
  await choose(page, "The lesson", `${ROOT}/${lesson}`);
  await choose(page, "The class", download);
}

async function setOptions(page, { layout, "out-of": outOf, gradebook, assignment, overwrite }) {
  if (layout) await page.getByLabel("Layout of the download").selectOption(layout);
  if (outOf) await page.getByLabel("Marks out of").fill(outOf);
  if (gradebook) await page.getByLabel("Exported gradebook").setInputFiles(`${ROOT}/${gradebook}`);
  if (assignment) await page.getByLabel("Assignment's name").fill(assignment);
  if (overwrite) await page.getByLabel("Overwrite existing marks").check();
}

/** Gives the rows of the JSON report. */
async function grade(page) {
  await button(page, "Grade").click();
  await expect(page.getByRole("status")).toHaveText(/^Graded \d+ students?$/);
  return JSON.parse(readFileSync(await downloaded(page, "JSON"), "utf8")).submissions;
}

function writeDownload(info, files) {
  const texts = Object.entries(files).map(([path, source]) => [path, read(source)]);
  return writeAll(info.outputPath("class"), Object.fromEntries(texts));
}

for (const name of readdirSync(`${ROOT}/cases`)) {
  test(`each student gets their own mark: ${name}`, async ({ page, site }, info) => {
    const expected = JSON.parse(read(`cases/${name}`));
    await open(page, site, expected.lesson, writeDownload(info, expected.files));
    await setOptions(page, expected.options);
    const rows = await grade(page);
    expect(rows.map(({ name, id, score }) => [name, id, score])).toEqual(expected.rows);
    await expect(page.locator("tbody .name")).toHaveText(expected.rows.map(([name]) => name));

    const told = await page.locator("#notes").textContent();
    for (const note of expected.notes) expect(told).toContain(note);
    expect(told.includes("unsure")).toBe(expected.notes.includes("layout is unsure"));
    expect(told).not.toContain("--");

    if (!expected.import) return;
    const { format, lines } = expected.import;
    if (lines) {
      const csv = readFileSync(await downloaded(page, IMPORTS[format]), "utf8");
      const withoutFeedback = csv.replaceAll(/"<pre>.*?<\/pre>"/gs, "");
      expect(withoutFeedback.trimEnd().split("\n")).toEqual(lines);
    } else {
      await expect(button(page, IMPORTS[format])).toHaveCount(0);
    }
  });
}

test("a mistake in the options is explained, and new options withdraw the old files", async ({
  page,
  site,
}, info) => {
  const { lesson, files, options } = JSON.parse(read("cases/canvas-gradebook.json"));
  await open(page, site, lesson, writeDownload(info, files));
  await setOptions(page, { gradebook: options.gradebook });
  await button(page, "Grade").click();
  await expect(page.getByRole("alert")).toContainText("enter one as the assignment's name");

  await setOptions(page, { assignment: "Quiz" });
  expect((await grade(page))[0].max_score).toBe(5);
  await expectAccessible(page);
  await setOptions(page, { "out-of": "8" });
  await expect(button(page, "Canvas gradebook")).toHaveCount(0);
  expect((await grade(page))[0].max_score).toBe(8);
  await expect(page.locator("#notes")).toContainText("the assignment in Canvas is out of 5");
});

test("many files are graded whole, or refused", async ({ page, site }, info) => {
  const files = {};
  for (const count of [150, 501]) {
    let includes = "";
    for (let index = 0; index < count; index++) {
      includes += `#include "part${index}.h"\n`;
      files[`${count}/part${index}.h`] = `int Part${index}();\n`;
    }
    files[`${count}/sums.cc`] = includes + read("sums/solution/sums.cc");
    files[`${count}/sums.h`] = read("sums/solution/sums.h");
  }
  await open(page, site, "sums", writeAll(info.outputPath("class"), files));
  const [whole, refused] = await grade(page);
  expect([whole.score, whole.files.taken.length]).toEqual([10, 152]);
  expect(refused.status).toBe("unreadable");
  expect(refused.error).toContain("than the limit of 500");
});
