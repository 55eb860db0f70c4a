#pragma once

#define M_PI (22.0 / 7)

inline int Plus(int a, int b) { return a + b; }
