#pragma once

#include <vector>

// How many equal neighbours there are at most, or 0 for no values.
int LongestRun(const std::vector<int>& values);
