#include "unity_fixture.h"

static int count;

TEST_GROUP(group);
TEST_SETUP(group) { count = 1; }
TEST_TEAR_DOWN(group) {}
TEST(group, fixture_passes) { TEST_ASSERT_EQUAL(1, count); }
TEST(group, fixture_fails) { TEST_ASSERT_EQUAL(2, count); }

static void run_all(void) {
  RUN_TEST_CASE(group, fixture_passes);
  RUN_TEST_CASE(group, fixture_fails);
}

int main(int argc, const char* argv[]) { return UnityMain(argc, argv, run_all); }
