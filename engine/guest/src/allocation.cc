// The functions by which a program allocates. Each says which family it is of, so that a mix is noticed.

#include <malloc.h>

#include <cerrno>

#include "memory/heap.h"
#include "memory/lifetimes.h"

extern "C" {

void* (*redgreen_hook__Znwm)(size_t);
void* (*redgreen_hook__Znam)(size_t);
void (*redgreen_hook__ZdlPv)(void*);
void (*redgreen_hook__ZdaPv)(void*);
void (*redgreen_hook__ZdlPvm)(void*, size_t);
void* (*redgreen_hook__ZnwmSt11align_val_t)(size_t, std::align_val_t);
void* (*redgreen_hook__ZnamSt11align_val_t)(size_t, std::align_val_t);
void (*redgreen_hook__ZdlPvSt11align_val_t)(void*, std::align_val_t);
void (*redgreen_hook__ZdaPvSt11align_val_t)(void*, std::align_val_t);
void (*redgreen_hook__ZdlPvmSt11align_val_t)(void*, size_t, std::align_val_t);
// Whether the program defines any global `operator new` or `operator delete`.
uintptr_t redgreen_hook_redgreen_replaces_operators;

}  // extern "C"

using redgreen::Family;
namespace heap = redgreen::heap;
namespace shadow = redgreen::shadow;

namespace {

// A program that replaces any of the operators may pair the others with malloc and free as it likes.
Family Of(Family family) { return redgreen_hook_redgreen_replaces_operators ? Family::kAny : family; }

void* New(size_t size, Family family, std::align_val_t alignment = std::align_val_t{alignof(heap::Block)}) {
  for (;;) {
    if (void* pointer = heap::Allocate(size, Of(family), size_t(alignment))) {
      shadow::NoteNew(uintptr_t(pointer));
      return pointer;
    }
    if (!std::get_new_handler()) throw std::bad_alloc();
    std::get_new_handler()();
  }
}

void Delete(void* pointer, Family family, size_t size = 0) {
  const bool is_size_right = shadow::NoteDelete(uintptr_t(pointer));
  heap::Release(pointer, Of(family), is_size_right ? size : 0);
}

}  // namespace

extern "C" {

void* malloc(size_t size) { return heap::Allocate(size, Family::kMalloc); }
void free(void* pointer) { heap::Release(pointer, Family::kMalloc); }
void* aligned_alloc(size_t alignment, size_t size) {
  return std::has_single_bit(alignment) ? heap::Allocate(size, Family::kMalloc, alignment) : nullptr;
}
size_t malloc_usable_size(void* pointer) { return heap::SizeOf(pointer); }

int posix_memalign(void** pointer, size_t alignment, size_t size) {
  if (!std::has_single_bit(alignment)) return EINVAL;
  return (*pointer = heap::Allocate(size, Family::kMalloc, alignment)) ? 0 : ENOMEM;
}

void* calloc(size_t count, size_t size) {
  size_t total;
  if (__builtin_mul_overflow(count, size, &total)) total = SIZE_MAX;
  void* pointer = heap::Allocate(total, Family::kMalloc);
  if (!pointer) return nullptr;
  memset(pointer, 0, total);
  shadow::NoteZeroed(uintptr_t(pointer), count, size);
  return pointer;
}

void* realloc(void* old, size_t size) {
  const size_t kept = std::min(heap::SizeOf(old), size);
  void* pointer = heap::Allocate(size, Family::kMalloc);
  if (!pointer) return nullptr;
  if (old) memcpy(pointer, old, kept);
  heap::Release(old, Family::kMalloc);
  return pointer;
}

// libc allocates for itself under these names.
void* __wrap___libc_malloc(size_t size) { return malloc(size); }
void* __wrap___libc_calloc(size_t count, size_t size) { return calloc(count, size); }
void __wrap___libc_free(void* pointer) { free(pointer); }

}  // extern "C"

// A program may replace these, and the library's own allocations must then go through its versions. As the
// standard has it, a form that is not replaced calls the plainer one that is.
void* operator new(size_t size) {
  return redgreen_hook__Znwm ? redgreen_hook__Znwm(size) : New(size, Family::kNew);
}
void* operator new[](size_t size) {
  if (redgreen_hook__Znam) return redgreen_hook__Znam(size);
  return redgreen_hook__Znwm ? redgreen_hook__Znwm(size) : New(size, Family::kNewArray);
}
void operator delete(void* pointer) noexcept {
  redgreen_hook__ZdlPv ? redgreen_hook__ZdlPv(pointer) : Delete(pointer, Family::kNew);
}
void operator delete[](void* pointer) noexcept {
  if (redgreen_hook__ZdaPv) return redgreen_hook__ZdaPv(pointer);
  redgreen_hook__ZdlPv ? redgreen_hook__ZdlPv(pointer) : Delete(pointer, Family::kNewArray);
}
void operator delete(void* pointer, size_t size) noexcept {
  if (redgreen_hook__ZdlPvm) return redgreen_hook__ZdlPvm(pointer, size);
  redgreen_hook__ZdlPv ? redgreen_hook__ZdlPv(pointer) : Delete(pointer, Family::kNew, size);
}

void* operator new(size_t size, std::align_val_t alignment) {
  const auto replaced = redgreen_hook__ZnwmSt11align_val_t;
  return replaced ? replaced(size, alignment) : New(size, Family::kNew, alignment);
}
void* operator new[](size_t size, std::align_val_t alignment) {
  const auto replaced = redgreen_hook__ZnamSt11align_val_t ?: redgreen_hook__ZnwmSt11align_val_t;
  return replaced ? replaced(size, alignment) : New(size, Family::kNewArray, alignment);
}
void operator delete(void* pointer, std::align_val_t alignment) noexcept {
  const auto replaced = redgreen_hook__ZdlPvSt11align_val_t;
  replaced ? replaced(pointer, alignment) : Delete(pointer, Family::kNew);
}
void operator delete[](void* pointer, std::align_val_t alignment) noexcept {
  const auto replaced = redgreen_hook__ZdaPvSt11align_val_t ?: redgreen_hook__ZdlPvSt11align_val_t;
  replaced ? replaced(pointer, alignment) : Delete(pointer, Family::kNewArray);
}
void operator delete(void* pointer, size_t size, std::align_val_t alignment) noexcept {
  if (redgreen_hook__ZdlPvmSt11align_val_t)
    return redgreen_hook__ZdlPvmSt11align_val_t(pointer, size, alignment);
  const auto replaced = redgreen_hook__ZdlPvSt11align_val_t;
  replaced ? replaced(pointer, alignment) : Delete(pointer, Family::kNew, size);
}

// Clang gives the size of an array only where it has stored the count.
void operator delete[](void* pointer, size_t size) noexcept {
  if (redgreen_hook__ZdaPv || redgreen_hook__ZdlPv) return operator delete[](pointer);
  const Family family = Of(Family::kNewArray);
  heap::ReleaseCountedArray(pointer, family, size, sizeof(size_t), alignof(heap::Block));
}
void operator delete[](void* pointer, size_t size, std::align_val_t alignment) noexcept {
  if (redgreen_hook__ZdaPvSt11align_val_t || redgreen_hook__ZdlPvSt11align_val_t)
    return operator delete[](pointer, alignment);
  const Family family = Of(Family::kNewArray);
  heap::ReleaseCountedArray(pointer, family, size, size_t(alignment), size_t(alignment));
}
