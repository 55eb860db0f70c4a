#include <gtest/gtest.h>

#include "basket.h"

TEST(Basket, Test1) {
  Basket basket;
  basket.Add(100);
  EXPECT_EQ(basket.Count(), 1);
  basket.RemoveLast();
  basket.Add(100);
  EXPECT_EQ(basket.Total(), 100);
  basket.RemoveLast();
  EXPECT_EQ(basket.Count(), 0);
}
