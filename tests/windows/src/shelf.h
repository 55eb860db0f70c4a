#pragma once

#include "parts/book.h"

// The first book that a file lists.
Book FirstBook(const std::string& path);
