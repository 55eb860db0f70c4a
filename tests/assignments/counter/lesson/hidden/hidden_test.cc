#include <gtest/gtest.h>

#include "counter.h"

TEST(Before, Next) { EXPECT_EQ(Counter().Next(), 1); }

struct Middle : testing::Test {
  static void TearDownTestSuite() { EXPECT_EQ(Counter::OpenHandles(), 0); }
};
TEST_F(Middle, Sign) { EXPECT_EQ(Counter().Sign(-3), -1); }

TEST(After, Twice) {
  const Counter counter;
  EXPECT_EQ(counter.Twice(2), 4);
}
TEST(After, SignOfZero) { EXPECT_EQ(Counter().Sign(0), 0); }
