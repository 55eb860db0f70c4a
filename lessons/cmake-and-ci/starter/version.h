#pragma once

#include <string>

// -1 if `a` is the older, 1 if it is the newer, and else 0. Each is whole
// numbers with dots between them, and a missing number counts as 0.
int CompareVersions(const std::string& a, const std::string& b);
