#include <gtest/gtest.h>

#include "leap.h"

TEST(Leap, Century) { EXPECT_FALSE(IsLeapYear(1900)); }
