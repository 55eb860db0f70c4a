#include "grid.h"

#include <cstdlib>
#include <iostream>

static void Require(bool holds, const char* complaint) {
  if (holds) return;
  std::cerr << complaint;
  std::abort();
}

int& Grid::At(int row, int column) {
  Require(row >= 0 && row < rows_, "bad row\n");
  Require(column >= 0 && column < columns_, "bad row\n");
  return cells_[row][column];
}
