#include "sums.h"

#include <gtest/gtest.h>

TEST(Sums, Twice) { EXPECT_EQ(Twice(2), 4); }
TEST(Sums, Half) { EXPECT_EQ(Half(4), 2); }
