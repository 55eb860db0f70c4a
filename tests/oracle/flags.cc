// A small mixed run, for the flags and the report files.
#include <gtest/gtest.h>

TEST(Alpha, One) { RecordProperty("key", "<v>"); }
TEST(Alpha, Two) { EXPECT_EQ(std::string("<a>"), "]]>&"); }
TEST(Alpha, Three) { GTEST_SKIP() << "later"; }
TEST(Alpha, DISABLED_Four) {}
TEST(Beta, One) {}
TEST(Beta, Two) {}

struct Gamma : testing::TestWithParam<int> {};
TEST_P(Gamma, Value) { EXPECT_NE(GetParam(), 2); }
INSTANTIATE_TEST_SUITE_P(Some, Gamma, testing::Values(1, 2));

template <class T>
struct Delta : testing::Test {};
TYPED_TEST_SUITE(Delta, int);
TYPED_TEST(Delta, Typed) {}
