#include <gtest/gtest.h>

#include "counter.h"

TEST(Mine, Next) { EXPECT_EQ(Counter().Next(), 1); }
TEST(Mine, Others) {
  Counter().Twice(2);
  EXPECT_EQ(Counter().Sign(-2), -1);
  EXPECT_EQ(Counter().Sign(2), 1);
  EXPECT_EQ(Counter::OpenHandles(), 0);
}
