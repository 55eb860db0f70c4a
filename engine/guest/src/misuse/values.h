// The checks of values that the memory checks call. As in shadow.h, they use no stack unless they stop.
#pragma once

#include "misuse.h"
#include "value_causes.h"

namespace redgreen::shadow {

// Stops the program, unless the check is off.
void NoteMisaligned(uintptr_t address, size_t size, ValueCause access);

// No address need be a multiple of more than a pointer's size. What follows a pointer or a `size_t` in a
// program's own arena is aligned to 8 on a desktop, and only to 4 here.
[[gnu::always_inline]] inline void RequireAligned(uintptr_t address, size_t size, ValueCause access) {
  if (address % std::min(size, sizeof(void*)) != 0) NoteMisaligned(address, size, access);
}

// No room is taken on the stack, by `alloca` or for a variable-length array.
void NoteEmptyArray();

}  // namespace redgreen::shadow
