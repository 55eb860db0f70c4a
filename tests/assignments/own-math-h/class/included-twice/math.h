#pragma once

inline int Plus(int a, int b) { return a + b; }
