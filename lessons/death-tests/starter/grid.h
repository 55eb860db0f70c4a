#pragma once

#include <vector>

class Grid {
 public:
  Grid(int rows, int columns) : rows_(rows), columns_(columns), cells_(rows, std::vector<int>(columns)) {}
  // Outside the grid, this prints "bad row" or "bad column" to stderr, and aborts.
  int& At(int row, int column);

 private:
  int rows_;
  int columns_;
  std::vector<std::vector<int>> cells_;
};
