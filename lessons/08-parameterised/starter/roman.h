#pragma once

#include <string>

// `number` is from 1 to 3999.
std::string ToRoman(int number);
