#pragma once

#include <stdexcept>
#include <vector>

// The middle one of the sorted `values`, or halfway between the two middle
// ones. Throws std::invalid_argument if there are none.
double Median(std::vector<int> values);
