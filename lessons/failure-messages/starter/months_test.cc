#include <gtest/gtest.h>

#include <vector>

#include "months.h"

void ExpectYear(bool is_leap_year, const std::vector<int>& days) {
  for (int month = 1; month <= 12; ++month) {
    EXPECT_EQ(DaysInMonth(month, is_leap_year), days[month - 1]);
  }
}

TEST(Months, HaveTheirUsualLengths) {
  ExpectYear(false, {31, 28, 31, 30, 31, 30, 31, 30, 30, 31, 30, 31});
}
