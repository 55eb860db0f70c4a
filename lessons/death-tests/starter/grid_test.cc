#include <gtest/gtest.h>

#include "grid.h"

TEST(GridDeathTest, RefusesARowThatIsFarOutside) {
  Grid grid(3, 3);
  EXPECT_DEATH(grid.At(100, 0), "");
}
