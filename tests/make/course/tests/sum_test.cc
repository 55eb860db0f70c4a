#include <gtest/gtest.h>

extern "C" {
#include "sum.h"
}

TEST(Sum, Adds) { EXPECT_EQ(Add(1, 2), 3); }
