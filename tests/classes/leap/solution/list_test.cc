#include <gtest/gtest.h>

#include "leap.h"

TEST(Leap, EveryFourYears) { EXPECT_TRUE(IsLeapYear(2024)); }
TEST(Leap, Century) { EXPECT_FALSE(IsLeapYear(1900)); }
TEST(Leap, FourHundred) { EXPECT_TRUE(IsLeapYear(2000)); }
