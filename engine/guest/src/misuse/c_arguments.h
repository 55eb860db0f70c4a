// Checks that several functions of the C library make of their arguments.
#pragma once

#include "c_library_causes.h"
#include "misuse.h"

namespace redgreen {

// Without the checks, address 0 is ordinary memory.
template <class T>
[[gnu::always_inline]] inline T* NotNull(T* pointer, const char* detail) {
  if (!pointer) Fault(FaultKind::kNullPointer, detail);
  return pointer;
}

namespace shadow {

// The stream for `function` to use, which is `file` unless that is closed and the user allows it.
FILE* OpenStream(FILE* file, const char* function);

// Both return if the user allows the mistake.
void ReportOverlap(Overlap overlap, const char* function, const void* target, const void* source);
void ReportNegativeSize(const char* function, size_t size);

// The memory is less than half of the addresses, so such a size was a negative number.
[[gnu::always_inline]] inline void RequireSize(const char* function, size_t size) {
  if (ptrdiff_t(size) < 0) ReportNegativeSize(function, size);
}

}  // namespace shadow
}  // namespace redgreen
