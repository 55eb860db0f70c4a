// Keeps a call of the C library inside the member or the row that it was given. The memory checks cannot,
// since the bytes after that belong to the same object.
#pragma once

#include "c_library_causes.h"
#include "misuse.h"

namespace redgreen::shadow {

// How many arrays have been marked for calls that have not reached the library yet.
extern unsigned marked_arrays;

void CheckMarkedArray(const char* function, Overrun overrun, const void* start, size_t size,
                      bool is_built_in);

// `function` touches `size` bytes from `start`. This uses up the mark of the array there, if it has one.
[[gnu::always_inline]] inline void RequireInArray(const char* function, Overrun overrun, const void* start,
                                                  size_t size) {
  if (marked_arrays > 0) CheckMarkedArray(function, overrun, start, size, false);
}

// For memcpy, memmove and memset. Clang calls those for structures too, which must meet no other call's mark.
[[gnu::always_inline]] inline void RequireBlockInArray(const char* function, Overrun overrun,
                                                       const void* start, size_t size) {
  if (marked_arrays > 0) CheckMarkedArray(function, overrun, start, size, true);
}

}  // namespace redgreen::shadow
