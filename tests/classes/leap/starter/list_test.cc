#include <gtest/gtest.h>

#include "leap.h"

TEST(Leap, EveryFourYears) { EXPECT_TRUE(IsLeapYear(2024)); }
