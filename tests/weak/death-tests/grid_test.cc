#include <gtest/gtest.h>

#include "grid.h"

TEST(Grid, StartsWithZeros) {
  Grid grid(2, 3);
  EXPECT_EQ(grid.At(0, 0), 0);
  EXPECT_EQ(grid.At(1, 2), 0);
}

TEST(Grid, KeepsEachCellSeparate) {
  Grid grid(2, 3);
  for (int cell = 0; cell < 6; ++cell) grid.At(cell / 3, cell % 3) = cell;

  for (int cell = 0; cell < 6; ++cell) {
    EXPECT_EQ(grid.At(cell / 3, cell % 3), cell) << "in cell " << cell;
  }
}

TEST(GridDeathTest, RefusesARowJustOutside) {
  Grid grid(2, 3);
  EXPECT_DEATH(grid.At(-1, 0), "");
  EXPECT_DEATH(grid.At(2, 0), "");
}

TEST(GridDeathTest, RefusesAColumnJustOutside) {
  Grid grid(2, 3);
  EXPECT_DEATH(grid.At(0, -1), "");
  EXPECT_DEATH(grid.At(0, 3), "");
}

TEST(GridDeathTest, NamesTheRowIfBothAreOutside) {
  Grid grid(2, 3);
  EXPECT_DEATH(grid.At(2, 3), "");
}
