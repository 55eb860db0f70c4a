#include <gtest/gtest.h>

#include "shipping.h"

TEST(Shipping, ChargesForASmallParcel) {
  EXPECT_EQ(ShippingCost(500, 20, false), 5);
}
