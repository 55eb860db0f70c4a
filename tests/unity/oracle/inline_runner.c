/* A runner that counts, protects and concludes each test itself, as Ceedling's do. */
#include "unity.h"

void setUp(void) { printf("\ntrace setUp of %s\n", Unity.CurrentTestName); }
void tearDown(void) { printf("\ntrace tearDown after %d\n", (int)Unity.CurrentTestFailed); }

static int unmet_calls;
static void verify_mocks(void) {
  UNITY_SET_DETAIL("send");
  UNITY_TEST_ASSERT(unmet_calls == 0, Unity.CurrentTestLineNumber, "Called too seldom.");
}

static void test_passes(void) { TEST_ASSERT_EQUAL(2, 2); }
static void test_fails(void) { TEST_ASSERT_EQUAL(2, 3); }
static void test_is_ignored(void) { TEST_IGNORE_MESSAGE("later"); }
static void test_misses_a_call(void) { unmet_calls = 1; }

static void run_one(UnityTestFunction test, const char* name, int line) {
  Unity.CurrentTestName = name;
  Unity.CurrentTestLineNumber = line;
  ++Unity.NumberOfTests;
  UNITY_CLR_DETAILS();
  unmet_calls = 0;
  if (TEST_PROTECT()) setUp(), test();
  if (TEST_PROTECT()) tearDown(), verify_mocks();
  UnityConcludeTest();
}

int main(void) {
  UnityBegin(__FILE__);
  run_one(test_fails, "test_fails", 14);
  run_one(test_is_ignored, "test_is_ignored", 15);
  run_one(test_misses_a_call, "test_misses_a_call", 16);
  run_one(test_passes, "test_passes", 13);
  printf("\ntrace %d failures\n", (int)Unity.TestFailures);
  return UnityEnd();
}
