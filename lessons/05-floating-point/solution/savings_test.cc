#include <gtest/gtest.h>

#include "savings.h"

TEST(Savings, CompoundMonthly) {
  EXPECT_NEAR(Balance(1000, 5, 10), 1647.0095, 0.0001);
}

TEST(Savings, GrowInPartOfAYear) {
  // One month at 12% a year is 1%.
  EXPECT_NEAR(Balance(100, 12, 1.0 / 12), 101, 1e-9);
}

TEST(Savings, StayAsTheyAreWithNoTimeOrNoInterest) {
  EXPECT_DOUBLE_EQ(Balance(250, 5, 0), 250);
  EXPECT_DOUBLE_EQ(Balance(250, 0, 3), 250);
}
