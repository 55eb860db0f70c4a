import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, redgreen, test } from "./playground.js";

// Writing tests, writing code, coverage, and program tests.
for (const id of ["11-interactions", "15-red-green-refactor", "14-coverage", "16-command-line"]) {
  test(`${id} is solved with the command line's scores`, async ({ playground, page }, info) => {
    const graded = async () => {
      const download = page.waitForEvent("download");
      await playground.button("Download my work").click();
      await (await download).saveAs(info.outputPath("work.zip"));
      return JSON.parse(
        redgreen("grade", `lessons/${id}`, info.outputPath("work.zip"), "--format", "json").stdout,
      ).submissions[0];
    };
    await playground.open(`#lesson=${id}`);
    const start = await graded();
    await playground.run(`Not there yet: ${start.score} of 10 points`, "Check");
    await expect(page.locator(".goals li > :last-child")).toHaveText(
      start.goals.map(({ summary }) => summary),
    );
    for (const name of readdirSync(`lessons/${id}/solution`)) {
      await playground.button(name).click();
      await playground.write(readFileSync(`lessons/${id}/solution/${name}`, "utf8"));
    }
    await playground.run("All goals met: 10 of 10 points", "Check");
    expect((await graded()).score).toBe(10);
    await playground.open(`#lesson=${id}`);
    await expect(page.locator(".position")).toContainText("done");
  });
}

test("hints come one at a time, the solution on request, and given files are read-only", async ({
  playground,
  page,
}) => {
  await playground.open("#lesson=01-first-test");
  await playground.run(/Not there yet/, "Check");
  await expect(playground.findings).toContainText("Seconds always have two digits.");
  await expect(playground.findings).not.toContainText("2 minutes and 45 seconds");
  await playground.button("Show its hint").click();
  await expect(playground.findings).toContainText("2 minutes and 45 seconds");
  await expect(playground.findings).not.toContainText("longer than an hour");
  await playground.button("Show hint 1 of 3").click();
  await expect(page.locator(".lesson .hint")).toHaveCount(1);
  await playground.button("Show the solution").click();
  await expect(page.locator(".solution")).toContainText("GoesOnPastAnHour");
  await playground.button("clock.h read-only").click();
  await playground.write("changed");
  await expect(playground.code).toContainText("FormatDuration");
});

test("serve reloads an updated lesson, and the learner's edits stay", async ({
  playground,
  page,
}, info) => {
  const lesson = info.outputPath("leap");
  redgreen("new", lesson);
  const server = spawn(process.env.REDGREEN, ["serve", lesson, "--port", "0"]);
  try {
    playground.url = /http\S+/.exec((await once(server.stdout, "data"))[0])[0];
    expect(
      (await fetch(`${playground.url}embed.js`)).headers.get("Access-Control-Allow-Origin"),
    ).toBe("*");
    await playground.open();
    await expect(playground.button("Show the solution")).toHaveCount(0);
    await playground.write("// my work");
    writeFileSync(join(lesson, "starter/leap.h"), "bool IsLeapYear(int updated);");
    writeFileSync(join(lesson, "lesson.md"), "Fresh words.");
    await expect(page.locator(".lesson")).toContainText("Fresh words.");
    await expect(playground.code).toHaveText("// my work");
    await playground.button("leap.h read-only").click();
    await expect(playground.code).toContainText("updated");
    writeFileSync(join(lesson, "lesson.toml"), "format = 1\ntitel = 1");
    await expect(playground.alert).toContainText("lesson.toml:2");
  } finally {
    server.kill();
  }
});
