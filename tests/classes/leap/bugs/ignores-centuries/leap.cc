#include "leap.h"

bool IsLeapYear(int year) { return year % 4 == 0; }
