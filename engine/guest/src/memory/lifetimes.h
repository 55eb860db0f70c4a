// The lives of objects, as the linker tells of them: see runner/src/link/lifetimes.
#pragma once

#include "shadow.h"

namespace redgreen::shadow {

// Whether `main` has returned, so that global variables are being destroyed.
extern bool is_exiting;

// Stops the program if the byte belongs to an object that was destroyed, and that nothing has taken the place
// of.
void RequireNotDestroyed(uintptr_t address);

// Notes a block from `operator new`, or one that goes to `operator delete`, with the class that the linker
// has stated for that call. The second gives false if the classes differ, and that is allowed.
void NoteNew(uintptr_t block);
bool NoteDelete(uintptr_t block);

// Notes that `calloc` has filled a block, and constructed nothing in it.
void NoteZeroed(uintptr_t block, size_t count, size_t element_size);

}  // namespace redgreen::shadow
