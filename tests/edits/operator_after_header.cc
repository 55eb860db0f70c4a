// The header's functions find this operator, though it is no part of the preamble.
#include <gtest/gtest.h>

#include "shelf.h"

std::ostream& operator<<(std::ostream& out, Plank) { return out; }

TEST(Trait, IsAskedByTheHeader) {
  EXPECT_TRUE(PlankPrints());
  // Edit.
}

TEST(Trait, IsAskedByTheTest) {
  EXPECT_TRUE(IsPrintable<Plank>::kValue);
  // Edit.
}
