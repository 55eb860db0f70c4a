#include <gtest/gtest.h>

#include "leap.h"

TEST(Leap, Century) { EXPECT_TRUE(IsLeapYear(1900)); }
