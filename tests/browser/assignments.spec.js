// The classes in tests/assignments get their fair marks in grade.html.
import { readdirSync, readFileSync } from "node:fs";

import { button, choose, downloaded } from "./instructor.js";
import { expect, test } from "./playground.js";

const FOLDER = "tests/assignments";

/** @param {string} path */
function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** @param {number[]} points */
function total(points) {
  return Math.round(100 * points.reduce((sum, each) => sum + each, 0)) / 100;
}

/** A row of the JSON report, as marks.json would have it. */
function marksOf({ score, goals, penalties, error }) {
  if (score === null) return { error };
  return {
    score,
    goals: Object.fromEntries(
      goals.map(({ kind, items }) => [kind, total(items.map((item) => item.score))]),
    ),
    penalties: total(penalties.map((penalty) => penalty.points)),
  };
}

for (const name of readdirSync(FOLDER).filter((name) => name !== "README.md")) {
  test(`every submission to ${name} gets its fair mark`, async ({ page, site }) => {
    test.slow();
    const fair = readJson(`${FOLDER}/${name}/marks.json`);
    const count = Object.keys(fair).length;
    await page.goto(`${site.url}grade.html`);
    await choose(page, "The lesson", `${FOLDER}/${name}/lesson`);
    await choose(page, "The class", `${FOLDER}/${name}/class`);
    await button(page, "Grade").click();
    await expect(page.getByRole("status")).toHaveText(`Graded ${count} students`, {
      timeout: 600_000,
    });
    const given = {};
    for (const row of readJson(await downloaded(page, "JSON")).submissions) {
      given[row.name] = { ...marksOf(row), why: fair[row.name]?.why };
    }
    expect(given).toEqual(fair);
  });
}
