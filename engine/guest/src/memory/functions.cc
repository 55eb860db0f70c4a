// The parameters of the user's functions, for the calls through pointers: see runner/src/link/lifetimes.

#include "../misuse/misuse.h"

namespace redgreen::shadow {
namespace {

// A pointer to a function is its slot in the table. One that a later one displaces here goes unchecked.
struct Function {
  uintptr_t slot;
  uint32_t hash;
} functions[1024];

[[gnu::always_inline]] inline Function& EntryFor(uintptr_t slot) {
  return functions[slot % std::size(functions)];
}

}  // namespace

extern "C" {

void redgreen_shadow_object_function(uintptr_t slot, uint32_t hash, unsigned) {
  EntryFor(slot) = {slot, hash};
}

// Gives the pointer back. The linker has the name of the call's type under `type_number`.
uintptr_t redgreen_shadow_object_calling(uintptr_t slot, uint32_t hash, unsigned type_number) {
  const Function& function = EntryFor(slot);
  if (function.slot == slot && function.hash != hash && slot != 0 && IsChecked(CheckKind::kWrongFunctionType))
    Misuse(CheckKind::kWrongFunctionType).Number(type_number).Number(slot).Stop();
  return slot;
}

// Clang's own test always passes, since it is meant for a linker that sees all types. Only its data is of
// use.
void __ubsan_handle_cfi_check_fail(const void*, uintptr_t, uintptr_t) {}

}  // extern "C"

}  // namespace redgreen::shadow
