import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";

import { writeAll, zipped } from "./files.js";
import { button, choose, downloaded, expectAccessible } from "./instructor.js";
import { expect, redgreen, test } from "./playground.js";

const LESSON = "tests/grading/list-lesson";

async function grade(page, site, lesson, download) {
  await page.goto(`${site.url}grade.html`);
  await choose(page, "The lesson", lesson);
  await choose(page, "The class", download);
  await button(page, "Grade").click();
}

test("honest work, hangs and tricks get the command line's marks", async ({ page, site }) => {
  test.slow();
  await grade(page, site, LESSON, "tests/grading/list-submissions");
  const count = readdirSync("tests/grading/list-submissions").length;
  await expect(page.getByRole("status")).toHaveText(`Graded ${count} students`, {
    timeout: 300_000,
  });
  const native = redgreen(
    "grade",
    LESSON,
    "--class",
    "tests/grading/list-submissions",
    "--format",
    "json",
  ).stdout;
  const marks = (text) =>
    JSON.parse(text).submissions.map(({ name, status, score, files, goals }) => ({
      name,
      status,
      score,
      files,
      items: goals.flatMap(({ items }) => items.map(({ name, score }) => [name, score])),
    }));
  expect(marks(readFileSync(await downloaded(page, "JSON"), "utf8"))).toEqual(marks(native));
});

test("a Canvas zip is graded, sorted, opened and downloaded in each format", async ({
  page,
  site,
}, info) => {
  const lesson = "lessons/03-boundaries";
  const work = (folder) => readFileSync(`${folder}/tickets_test.cc`, "utf8");
  const download = zipped(
    writeAll(info.outputPath("class"), {
      "annlee_11_21_tickets_test.cc": work(`${lesson}/solution`),
      "bobray_LATE_12_22_tickets_test-1.cc": `// <b>bold</b>\n${work("tests/weak/03-boundaries")}`,
      "cyfox_13_23_tickets_test.cc": "oops",
    }),
  );
  cpSync(lesson, info.outputPath("03-boundaries"), { recursive: true });
  writeAll(info.outputPath("03-boundaries"), { ".cache/index": Buffer.alloc(33 << 20) });
  await grade(page, site, zipped(info.outputPath("03-boundaries")), download);
  await expect(page.getByRole("status")).toHaveText("Graded 3 students");
  await button(page, "Score").click();
  await expect(page.locator("tbody .name")).toHaveText(["cyfox", "bobray", "annlee"]);
  await expectAccessible(page);
  for (const [name, format] of Object.entries({
    "Canvas gradebook": "canvas",
    CSV: "csv",
    "Class report": "html",
    Text: "text",
    JSON: "json",
    JUnit: "junit",
  })) {
    expect(readFileSync(await downloaded(page, name), "utf8")).toBe(
      redgreen("grade", lesson, "--class", download, "--format", format).stdout,
    );
  }
  await expect(button(page, "Moodle worksheet")).toHaveCount(0);
  expect(
    execFileSync("cmake", ["-E", "tar", "tf", await downloaded(page, "Feedback files")], {
      encoding: "utf8",
    })
      .trim()
      .split("\n"),
  ).toHaveLength(3);

  await button(page, "bobray").click();
  await expect(page.getByRole("dialog")).toContainText("// <b>bold</b>");
  await expect(page.getByRole("dialog")).toContainText("Who is the oldest child?");
  expect(JSON.parse(readFileSync(await downloaded(page, "Gradescope results"), "utf8")).score).toBe(
    8,
  );
});

test("grading can be cancelled, and a broken lesson grades nobody", async ({
  page,
  site,
}, info) => {
  const endless = "TEST(A, B) { for (volatile int n = 0;; n = 1) {} }";
  const download = writeAll(
    info.outputPath("class"),
    Object.fromEntries([..."abcdefgh"].map((name) => [`${name}/tickets_test.cc`, endless])),
  );
  await grade(page, site, "lessons/03-boundaries", download);
  await expect(page.locator("tbody tr")).toHaveCount(8);
  await button(page, "Cancel").click();
  await expect(page.getByRole("status")).toContainText("Cancelled");
  await expect(button(page, "CSV")).toHaveCount(0);

  cpSync("lessons/03-boundaries", info.outputPath("broken"), { recursive: true });
  await choose(
    page,
    "The lesson",
    writeAll(info.outputPath("broken"), { "solution/tickets_test.cc": "TEST(A, B) {}" }),
  );
  await button(page, "Grade").click();
  await expect(page.getByRole("alert")).toContainText("its own solution does not get full marks");
  await choose(page, "The lesson", "lessons");
  await button(page, "Grade").click();
  await expect(page.getByRole("alert")).toContainText("several lessons");
});
