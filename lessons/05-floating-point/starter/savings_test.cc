#include <gtest/gtest.h>

#include "savings.h"

TEST(Savings, Grow) {
  EXPECT_NEAR(Balance(1000, 5, 1), 1050, 10);
}
