// A short string has its text inside itself, so nothing is freed when the string ends or outgrows that room.
#pragma once

#include "shadow.h"

namespace redgreen::shadow {

// Each is called just before the change, for a string of any length.
void EndString(const void* string);
void GrowString(const void* string);

// Stops the program if the address is unset because it is in the text of a string that has ended.
void BlameEndedString(uintptr_t address);

}  // namespace redgreen::shadow
