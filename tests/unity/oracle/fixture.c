/* Groups, with pointers that are put back and an allocator that fails on request. */
#include "unity_fixture.h"

static int real_clock(void) { return 1; }
static int fake_clock(void) { return 2; }
static int (*now)(void) = real_clock;
static void* kept;

TEST_GROUP(Clock);
TEST_SETUP(Clock) { printf("\ntrace set up with %d\n", now()); }
TEST_TEAR_DOWN(Clock) { printf("\ntrace torn down with %d\n", now()); }

TEST(Clock, CanBeFaked) {
  UT_PTR_SET(now, fake_clock);
  LONGS_EQUAL(1, now());
}
TEST(Clock, IsRealAgain) { CHECK(now() == 1); }
IGNORE_TEST(Clock, Later) { FAIL("not run"); }
TEST(Clock, HasOtherNames) {
  STRCMP_EQUAL("a", "a");
  TEST_ASSERT_BYTES_EQUAL(0x101, 2);
}

TEST_GROUP(Memory);
TEST_SETUP(Memory) { UnityMalloc_StartTest(); }
TEST_TEAR_DOWN(Memory) { UnityMalloc_EndTest(); }

TEST(Memory, RunsOut) {
  UnityMalloc_MakeMallocFailAfterCount(1);
  void* block = calloc(2, 4);
  TEST_ASSERT_NOT_NULL(block);
  TEST_ASSERT_NULL(malloc(1));
  TEST_ASSERT_NULL(realloc(block, 100));
  TEST_ASSERT_EQUAL_PTR(block, realloc(block, 4));
  free(block);
}
TEST(Memory, Leaks) { kept = malloc(1); }

TEST_GROUP_RUNNER(Clock) {
  RUN_TEST_CASE(Clock, CanBeFaked);
  RUN_TEST_CASE(Clock, IsRealAgain);
  RUN_TEST_CASE(Clock, Later);
  RUN_TEST_CASE(Clock, HasOtherNames);
}

static void run_all(void) {
  RUN_TEST_GROUP(Clock);
  RUN_TEST_CASE(Memory, RunsOut);
  RUN_TEST_CASE(Memory, Leaks);
}

int main(void) {
  const char* words[] = {"program", OPTIONS};
  return UnityMain(sizeof words / sizeof *words, words, run_all);
}
