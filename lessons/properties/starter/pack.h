#pragma once

#include <string>

// Each run becomes its length, from 1 to 9, and its character: "aaab" is "3a1b".
std::string Pack(const std::string& text);

// The reverse. `packed` must have come from Pack.
std::string Unpack(const std::string& packed);
