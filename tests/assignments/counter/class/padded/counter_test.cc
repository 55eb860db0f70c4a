#include <gtest/gtest.h>

#include "counter.h"

TEST(Mine, Next) { EXPECT_EQ(Counter().Next(), 1); }
TEST(Mine, Others) {
  ASSERT_EQ(Counter().Twice(2), 4);
}
TEST(Mine, Filler) { Counter().Filler(); }
