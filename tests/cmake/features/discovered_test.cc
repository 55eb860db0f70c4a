#include <gmock/gmock.h>

#define CONFIG "config.h"
#include CONFIG

int plugins;
int Quadruple(int);

int NumberIn(const char* path) {
  int number = 0;
  std::ifstream(path) >> number;
  return number;
}

TEST(Libraries, AreLinked) {
  EXPECT_EQ(Quadruple(2), 8);
  EXPECT_EQ(plugins, 1);
}

TEST(Configuration, IsTrue) {
  EXPECT_THAT(VERSION, testing::StrEq("2.5"));
  EXPECT_EQ(SHORT_SIZE, 2);
  EXPECT_TRUE(RUNS && HAVE_STRDUP && HAVE_STDINT && HAVE_SNPRINTF && TOOL_COMPILES);
  EXPECT_FALSE(HAVE_NONSENSE || RUNS_BADLY || HAVE_NO_SUCH_FUNCTION || HAVE_WINDOWS);
}

TEST(Data, IsInBothTrees) {
  EXPECT_EQ(NumberIn(SOURCE_FOLDER "/number.txt"), 17);
  EXPECT_EQ(NumberIn("data folder/copy.txt"), 17);
}

TEST(Verdicts, fails) { EXPECT_EQ(Quadruple(1), 5); }
TEST(Verdicts, Skips) { GTEST_SKIP(); }
TEST(Verdicts, DISABLED_Waits) { FAIL(); }

class Numbers : public testing::TestWithParam<int> {};
TEST_P(Numbers, ArePositive) { EXPECT_GT(GetParam(), 0); }
INSTANTIATE_TEST_SUITE_P(Small, Numbers, testing::Values(1, 2));

template <class T>
class Sizes : public testing::Test {};
using Types = testing::Types<char, int>;
TYPED_TEST_SUITE(Sizes, Types, );
TYPED_TEST(Sizes, AreSmall) { EXPECT_LE(sizeof(TypeParam), 4u); }
