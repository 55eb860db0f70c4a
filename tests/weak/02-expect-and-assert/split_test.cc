#include <gtest/gtest.h>

#include "split.h"

TEST(Split, CutsAtTheSeparator) {
  const auto fields = Split("red,green", ',');
  ASSERT_EQ(fields.size(), 2u);
  EXPECT_EQ(fields[0], "red");
  EXPECT_EQ(fields[1], "green");
}

TEST(Split, KeepsAnEmptyFieldInTheMiddle) {
  const auto fields = Split("a,,c", ',');
  ASSERT_EQ(fields.size(), 3u);
  EXPECT_TRUE(fields[1].empty());
}

TEST(Split, KeepsAnEmptyLastField) {
  EXPECT_EQ(Split("a,", ',').size(), 2u);
}

TEST(Split, UsesTheSeparatorGiven) {
  const auto fields = Split("1,5;2", ';');
  ASSERT_EQ(fields.size(), 2u);
  EXPECT_EQ(fields[0], "1,5");
}
