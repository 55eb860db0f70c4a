#include <gtest/gtest.h>

#include <stdexcept>

namespace parking {

int DaysInMonth(int year, int month);
int Fee(int minutes, bool is_resident);

TEST(parking, KnowsFebruary) {
  EXPECT_EQ(DaysInMonth(2024, 2), 29);
  EXPECT_EQ(DaysInMonth(2023, 2), 28);
  EXPECT_EQ(DaysInMonth(1900, 2), 28);
}

TEST(parking, KnowsTheOtherMonths) {
  EXPECT_EQ(DaysInMonth(2024, 1), 31);
  EXPECT_EQ(DaysInMonth(2024, 4), 30);
  EXPECT_THROW(DaysInMonth(2024, 13), std::invalid_argument);
}

TEST(parking, ChargesByTheHour) {
  EXPECT_EQ(Fee(15, false), 0);
  EXPECT_EQ(Fee(61, false), 300);
  EXPECT_EQ(Fee(180, true), 400);
  EXPECT_EQ(Fee(1000, false), 1500);
}

}  // namespace parking
