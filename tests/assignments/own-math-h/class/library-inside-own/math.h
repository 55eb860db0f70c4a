#pragma once

#include <cmath>

inline int Plus(int a, int b) { return a + b; }
