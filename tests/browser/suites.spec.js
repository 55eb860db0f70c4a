// Programs, doctest, Unity and the versions of C, in the page.
import { expect, shared, test } from "./playground.js";

const SIGN = "int sign(int n) {\n  return n > 0;\n}\n";
const program = (check) =>
  `#include <assert.h>\n#include <stdlib.h>\nint sign(int);\nint main(void) {\n  ${check};\n}\n`;

test("each program is a test, which can be stepped through and measured", async ({
  playground,
  page,
}) => {
  await playground.open(
    shared({
      "sign.c": SIGN,
      "a_test.c": program("assert(sign(2) == 1)"),
      "b_test.c": program("assert(sign(-2) == -1)"),
      "c_test.c": program("exit(3)"),
    }),
  );
  await page.getByLabel("Coverage").check();
  await playground.run("2 programs failed, 1 passed");
  await expect(playground.findings).toContainText(/c_test\.c:5.*The program called exit\(3\)/s);
  await expect(page.locator(".coverage-total")).toContainText("3 of 3 lines (100%)");
  await playground.button("Step through b_test.c").click();
  await expect(page.locator("#stepper [role=status]")).toHaveText(/b_test\.c:5$/);
});

test("a crash fails one of Unity's tests, in the version of C that is chosen", async ({
  playground,
  page,
}) => {
  const source = `#include "unity.h"
static void test_crashes(void) { *(volatile int*)0 = 1; }
static void test_is_c99(void) { TEST_ASSERT_EQUAL(199901, __STDC_VERSION__); }
int main(void) {
  UNITY_BEGIN();
  RUN_TEST(test_crashes);
  RUN_TEST(test_is_c99);
  return UNITY_END();
}
`;
  await playground.open(shared({ "test_c.c": source }));
  await playground.run("2 tests failed, 0 passed");
  await page.getByLabel("Version of C").selectOption("c99");
  await playground.run("1 test failed, 1 passed");
  await playground.button("Step through test_c.test_is_c99").click();
  await expect(page.locator("#stepper [role=status]")).toHaveText(/test_c\.c:\d+$/);
});

test("doctest runs each subcase", async ({ playground }) => {
  const source = `#include <doctest/doctest.h>
TEST_CASE("sums") {
  int sum = 1;
  SUBCASE("one more") { CHECK(++sum == 2); }
  SUBCASE("two more") { CHECK(sum + 2 == 2); }
}
TEST_CASE("passes") { CHECK(0.1 + 0.2 == doctest::Approx(0.3)); }
`;
  await playground.open(shared({ "sum_test.cc": source }));
  await playground.run("1 test failed, 1 passed");
  await expect(playground.findings).toContainText("two more");
});
