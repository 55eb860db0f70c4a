// Each kind of result that a test can have.
#include <gtest/gtest.h>

TEST(Plain, Passes) { SUCCEED() << "not reported"; }
TEST(Plain, FailsTwice) {
  EXPECT_EQ(std::string("<a href='x'>]]>"), "b & \"c\"");
  SCOPED_TRACE("in a loop");
  ASSERT_TRUE(false) << "two\nlines\tand a tab";
}
TEST(Plain, SkipsWithNoReason) {
  GTEST_SKIP();
}
TEST(Plain, FailsAndSkips) {
  RecordProperty("size", 2);
  ADD_FAILURE();
  GTEST_SKIP() << "gave up";
}
TEST(Plain, DISABLED_Waits) {}

struct Values : testing::TestWithParam<int> {};
TEST_P(Values, IsOdd) { EXPECT_EQ(GetParam() % 2, 1); }
INSTANTIATE_TEST_SUITE_P(Small, Values, testing::Values(1, 2));

template <class T>
struct Typed : testing::Test {};
using Types = testing::Types<int, char>;
TYPED_TEST_SUITE(Typed, Types);
TYPED_TEST(Typed, Exists) {}
