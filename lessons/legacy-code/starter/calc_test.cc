#include <gtest/gtest.h>

#include "calc.h"

TEST(Calc, DoesSomethingWithASmallOrder) {
  EXPECT_EQ(calc(1, 2, 0), -1);
}
