#pragma once

#include <string>
#include <vector>

// Cuts `line` at each `separator`. Empty fields count, wherever they are,
// so there is always one more field than there are separators.
std::vector<std::string> Split(const std::string& line, char separator);
