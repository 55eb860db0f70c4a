// The page finds the same programs, and the same code under test, as the command line.
import { readFileSync } from "node:fs";

import { expect, shared, test } from "./playground.js";

const withMain = (suite, expected) => `#include <gtest/gtest.h>
TEST(${suite}, Works) {
  int x = 1;
  EXPECT_EQ(x, ${expected});
}
int main(int argc, char** argv) { testing::InitGoogleTest(&argc, argv); return RUN_ALL_TESTS(); }
`;

test("two test files with a main each are run, stepped through and exported", async ({
  playground,
  page,
}) => {
  await playground.open(shared({ "a_test.cc": withMain("A", 1), "b_test.cc": withMain("B", 2) }));
  await playground.run("1 test failed, 1 passed");
  await playground.button("Step through B.Works").click();
  await expect(page.locator("#stepper [role=status]")).toHaveText(/b_test\.cc:4$/);

  const download = page.waitForEvent("download");
  await playground.button("Export").click();
  const archive = readFileSync(await (await download).path(), "latin1");
  expect(archive).toContain("add_executable(unit_tests2 b_test.cc)");
});

test("code beside its tests is mutated, whatever its names are", async ({ playground, page }) => {
  const source = `const int REQUIRED_AGE = 18;
bool Adult(int age) { return age >= REQUIRED_AGE; }
TEST(Age, Works) { EXPECT_TRUE(Adult(30)); }
`;
  await playground.open(shared({ "one_test.cc": source }));
  await playground.run(/mutants caught/, "Test my tests");
  await expect(page.locator(".survivor", { hasText: "If >= on line 2 were >," })).toBeVisible();
});

test("a header that only helps the tests is not counted in coverage", async ({
  playground,
  page,
}) => {
  await playground.open(
    shared({
      "sign.cc": "int Sign(int n) {\n  return n > 0;\n}\n",
      "pick.h": "inline int Pick(int n) {\n  if (n > 9)\n    return 9;\n  return n;\n}\n",
      "sign_test.cc":
        '#include "pick.h"\nint Sign(int);\nTEST(A, B) { EXPECT_EQ(Sign(Pick(1)), 1); }',
    }),
  );
  await page.getByLabel("Coverage").check();
  await playground.run("1 test passed");
  await expect(page.locator(".coverage-total")).toContainText("3 of 3 lines (100%)");
  await expect(playground.findings).toContainText(
    "pick.h is not counted, as it only helps the tests",
  );
});
