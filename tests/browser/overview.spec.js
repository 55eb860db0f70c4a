// The course's overview: for a new learner, for one who returns, and for other courses than ours.
import {
  allPassed,
  bringProgress,
  changeCourse,
  expectFlawless,
  LESSONS,
  link,
  PASSED,
  tabTo,
} from "./course.js";
import { expect, firstVisit, test } from "./playground.js";

const row = (page, id) => page.locator(`.path li:has(a[href="#lesson=${id}"])`);

test("a new learner sees what each part and lesson gives, and where to start", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${playground.url}#course`);
  await expect(page.getByText("Learn to write tests that catch real bugs.")).toBeVisible();
  await expect(link(page, "Start: Your first test")).toBeInViewport({ ratio: 1 });
  await expect(page.getByText(/^About \d+\shours in all$/)).toBeVisible();
  await expect(page.locator(".outcome")).toHaveText(Array(6).fill(/^You will be able to: \w/));
  await expect(page.locator(".path p")).toHaveCount(LESSONS.length);
  await expect(page.locator(".path .time")).toHaveText(LESSONS.map(() => /^\d+\smin$/));
  await page.setViewportSize({ width: 1280, height: 800 });
  await expectFlawless(page);
});

test("a learner who returns is led to the lesson that they edited, checked or not", async ({
  playground,
  page,
}) => {
  await playground.open("#lesson=04-strings");
  await playground.write("// mine");
  await playground.open("#example=mock");
  await link(page, "Course").click();
  await expect(page.locator(".next-step")).toContainText("Where you left off");
  await expect(row(page, "04-strings").locator(".standing")).toHaveText("Started");
  await expect(row(page, "03-boundaries").locator(".standing")).toHaveText("Not started");
  await link(page, "Continue: Strings").click();
  await expect(playground.code).toHaveText("// mine");
});

firstVisit(
  "each state has its words, and a finished part folds",
  async ({ playground, page, site }) => {
    changeCourse(site, ({ lessons }) => {
      lessons[8].revision = 1001;
      lessons[9].is_partly_withheld = true;
    });
    await bringProgress(playground, {
      ...allPassed(LESSONS.slice(0, 10)),
      [LESSONS[10]]: { best_score: 2 },
    });
    await expect(page.getByText("9 of 31 lessons done, and 1 checked in part")).toBeVisible();
    const first = page.locator(".part").first();
    await expect(first).toContainText(/Part 1 · finished.*You can now: .*8 of 8 done/);
    await expect(row(page, LESSONS[0])).toBeHidden();
    await expect(row(page, LESSONS[8])).toContainText("Has more to catch now");
    await expect(page.locator(".part").nth(1).locator(".standing")).toHaveText([
      "Passed",
      "Checked in part",
      "Started",
      "Not started",
      "Not started",
    ]);
    await expect(page.locator("[aria-current=step]")).toHaveText("Typed tests");
    await expectFlawless(page);
  },
);

test("the keyboard reaches everything, and a notice never covers it", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await bringProgress(playground, allPassed(LESSONS.slice(0, 8)));
  await tabTo(page, playground.button("Your work"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(playground.button("Save all my work")).toBeFocused();
  await tabTo(page, page.locator(".part > summary").first(), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(page, link(page, "Boundaries"));
  await page.keyboard.press("Enter");
  await expect(page.locator(".lesson:focus-within h2").first()).toHaveText("Boundaries");
  await expect(page.getByRole("heading", { name: "Boundaries" })).toBeInViewport();
});

/** With none of the optional keys. */
function bareCourse(count) {
  const bare = { summary: null, minutes: null, part: null, revision: 0 };
  const lessons = Array.from({ length: count }, (_, index) => ({
    ...bare,
    id: `übung-${index + 1}`,
    title: `Exercise ${index + 1}`,
  }));
  return (site) => Object.assign(site, { introduction: [], ending: [], lessons });
}

firstVisit(
  "a course of one lesson claims no time and no part",
  async ({ playground, page, site }) => {
    changeCourse(site, (course) => {
      bareCourse(1)(course);
      course.lessons[0].title = `<b>${"long".repeat(40)}`;
    });
    await page.goto(`${playground.url}#course`);
    await expect(link(page, /^Start: <b>long/)).toBeVisible();
    await expect(page.locator(".next-step small")).toHaveText("Lesson 1");
    await expect(page.locator(".progress, .time, details.part")).toHaveCount(0);
    await expectFlawless(page);
  },
);

firstVisit(
  "a course of 300 lessons opens only where the learner is",
  async ({ playground, page, site }) => {
    changeCourse(site, bareCourse(300));
    await bringProgress(playground, { "übung-130": PASSED });
    await expect(page.getByText("1 of 300 lessons done")).toBeVisible();
    await expect(link(page, "Continue: Exercise 131")).toBeVisible();
    await expect(page.locator(".part[open] h2")).toHaveText(["Lessons 126 to 150"]);
    await expectFlawless(page);

    // The address has this ID escaped.
    await link(page, "Exercise 140").click();
    await expect(playground.alert).toContainText("could not be loaded");
    await link(page, "Course").click();
    await expect(link(page, "Continue: Exercise 140")).toBeVisible();
  },
);
