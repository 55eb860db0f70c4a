#pragma once

#include <string.h>

#include <string>

inline int Plus(int a, int b) { return strlen((std::string(a, 'a') + std::string(b, 'b')).c_str()); }
