#include <gtest/gtest.h>

#include "c.h"

TEST(Mine, StartsAtOne) { EXPECT_EQ(Counter().Next(), 1); }
