// Properties, skips and failures of suites and of an environment.
#include <gtest/gtest.h>

struct World : testing::Environment {
  void SetUp() override { testing::Test::RecordProperty("board", "rev <2>"); }
  void TearDown() override { ADD_FAILURE() << "still plugged in"; }
};
auto* const world = testing::AddGlobalTestEnvironment(new World);

struct Owned : testing::Test {
  static void SetUpTestSuite() { RecordProperty("owner name", "ann"); }
};
TEST_F(Owned, Skips) { GTEST_SKIP() << "no device"; }

struct BadSetUp : testing::Test {
  static void SetUpTestSuite() {
    RecordProperty("tries", 3);
    FAIL() << "no set-up";
  }
};
TEST_F(BadSetUp, One) {}

struct BadTearDown : testing::Test {
  static void TearDownTestSuite() { FAIL() << "no tear-down"; }
};
TEST_F(BadTearDown, One) {}

struct SkippedSuite : testing::Test {
  static void SetUpTestSuite() { GTEST_SKIP() << "no printer"; }
};
TEST_F(SkippedSuite, NeverRuns) { FAIL(); }
