// Takes back what a check's own calls of the user's code have counted. A test may count its comparisons, and
// coverage counts every branch.
#pragma once

#include "shadow.h"

namespace redgreen::shadow::counters {

// Starts with the program's static variables. False if there is no room.
bool Start();
// Also watches these bytes, and what the pointers in them lead to, so many steps deep.
void Watch(const void* start, size_t size, unsigned depth);

enum class Change { kNone, kCounts, kOther };
Change WhatChanged();
// Puts the counts back, unless anything else has changed too.
Change Finish();

}  // namespace redgreen::shadow::counters
