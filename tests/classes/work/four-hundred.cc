#include <gtest/gtest.h>

#include "leap.h"

TEST(Leap, FourHundred) { EXPECT_TRUE(IsLeapYear(2000)); }
