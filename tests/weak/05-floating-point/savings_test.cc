#include <gtest/gtest.h>

#include "savings.h"

TEST(Savings, CompoundMonthly) {
  EXPECT_NEAR(Balance(1000, 5, 10), 1647.0095, 0.5);
}

TEST(Savings, GrowInPartOfAYear) {
  // One month at 12% a year is 1%.
  EXPECT_NEAR(Balance(100, 12, 1.0 / 12), 101, 0.5);
}
