// Reports of objects that are used outside their lives. A class's number is the linker's.
//
// These use the stack, which their callers in the shadow's code must not.
#pragma once

#include "../memory/shadow.h"
#include "object_causes.h"

namespace redgreen::shadow {

[[noreturn]] void StopForDestroyed(ObjectCause cause, uintptr_t object, unsigned class_number, unsigned site);
[[noreturn]] void StopForUnconstructed(uintptr_t object, unsigned class_number);
[[noreturn]] void StopForWrongDelete(uintptr_t block, unsigned made, unsigned taken_for);
[[noreturn]] void StopForUninitialised(uintptr_t address, bool is_write);

}  // namespace redgreen::shadow
