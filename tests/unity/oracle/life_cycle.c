/* What runs after a failure. Each line that starts with "trace" must be as real Unity prints it. */
#include "unity.h"

static enum { kFine, kFails, kIgnores, kPasses } set_up, tear_down;

static void trace(const char* what) { printf("\ntrace %s %s\n", Unity.CurrentTestName, what); }

void setUp(void) {
  trace("setUp");
  if (set_up == kFails) TEST_FAIL_MESSAGE("in setUp");
  if (set_up == kIgnores) TEST_IGNORE();
  if (set_up == kPasses) TEST_PASS();
}

void tearDown(void) {
  trace("tearDown");
  TEST_ASSERT_EQUAL(kFine, tear_down);
  trace("tearDown ends");
}

static void check_positive(int number) { TEST_ASSERT_GREATER_THAN(0, number); }

static void test_plain(void) { trace("body"); }
static void test_after_failed_set_up(void) { trace("body"); }
static void test_after_ignored_set_up(void) { trace("body"); }
static void test_after_passed_set_up(void) { trace("body"); }
static void test_with_failed_tear_down(void) { trace("body"); }
static void test_that_fails_twice(void) { TEST_FAIL_MESSAGE("first"); }

static void test_with_a_helper(void) {
  check_positive(-1);
  trace("not reached");
}

static void test_on_several_lines(void) {
  TEST_ASSERT_EQUAL(1,  //
                    2);
}

static void test_that_cleans_up(void) {
  if (TEST_PROTECT()) check_positive(0);
  trace("cleans up");
}

int main(void) {
  UNITY_BEGIN();
  RUN_TEST(test_plain);
  RUN_TEST(test_with_a_helper);
  RUN_TEST(test_on_several_lines, 7);
  RUN_TEST(test_that_cleans_up);
  set_up = kFails;
  RUN_TEST(test_after_failed_set_up);
  set_up = kIgnores;
  RUN_TEST(test_after_ignored_set_up);
  set_up = kPasses;
  RUN_TEST(test_after_passed_set_up);
  set_up = kFine, tear_down = kFails;
  RUN_TEST(test_with_failed_tear_down);
  RUN_TEST(test_that_fails_twice);
  printf("\ntrace %d tests, %d ignored\n", (int)Unity.NumberOfTests, (int)Unity.TestIgnores);
  printf("\ntrace %d failures\n", UNITY_END());
  return 1;
}
