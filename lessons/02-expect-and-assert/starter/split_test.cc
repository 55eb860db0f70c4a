#include <gtest/gtest.h>

#include "split.h"

TEST(Split, CutsAtTheSeparator) {
  const auto fields = Split("red,green", ',');
  ASSERT_EQ(fields.size(), 2u);
  EXPECT_EQ(fields[0], "red");
  EXPECT_EQ(fields[1], "green");
}
