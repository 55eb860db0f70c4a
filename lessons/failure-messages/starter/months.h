#pragma once

#include <stdexcept>

// January is 1. Throws std::out_of_range unless `month` is from 1 to 12.
int DaysInMonth(int month, bool is_leap_year);
