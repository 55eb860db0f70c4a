#pragma once

#include <string>

// A title as part of a web address: its letters and digits in lower case,
// with one hyphen between words and none at either end.
std::string Slug(const std::string& title);

// What follows the last dot in `file_name`, or null if there is no dot.
const char* Extension(const char* file_name);
