// What a Unity test can override until it ends: pointers, and the success of an allocation.

#include "memory/heap.h"
#include "unity_test.h"

// This comes last, and without its macros, so that `malloc` is the library's here.
#include <redgreen/unity/memory.h>
#undef malloc
#undef calloc
#undef realloc
#undef free

namespace {

constexpr int kNeverFails = -1;

struct SetPointer {
  void** pointer;
  void* old_value;
};

REDGREEN_FOREVER std::vector<SetPointer> set_pointers;
int live_blocks;
int allocations_left = kNeverFails;

bool MayAllocate() {
  if (allocations_left == 0) return false;
  if (allocations_left > 0) --allocations_left;
  return true;
}

void* Counted(void* block) {
  if (block) ++live_blocks;
  return block;
}

}  // namespace

void redgreen::unity::UndoOverrides() {
  for (; !set_pointers.empty(); set_pointers.pop_back())
    *set_pointers.back().pointer = set_pointers.back().old_value;
  allocations_left = kNeverFails;
}

void redgreen_unity_set_pointer(void** pointer, void* value) {
  set_pointers.push_back({pointer, std::exchange(*pointer, value)});
}

void* unity_malloc(size_t size) { return MayAllocate() && size > 0 ? Counted(malloc(size)) : nullptr; }

void* unity_calloc(size_t count, size_t size) {
  return MayAllocate() && count > 0 && size > 0 ? Counted(calloc(count, size)) : nullptr;
}

void unity_free(void* block) {
  if (block) --live_blocks;
  free(block);
}

void* unity_realloc(void* block, size_t size) {
  if (!block) return unity_malloc(size);
  if (size == 0) {
    unity_free(block);
    return nullptr;
  }
  if (size <= redgreen::heap::SizeOf(block)) return block;
  return MayAllocate() ? realloc(block, size) : nullptr;
}

void UnityMalloc_StartTest() {
  live_blocks = 0;
  allocations_left = kNeverFails;
}

void UnityMalloc_EndTest() {
  allocations_left = kNeverFails;
  // The leak is the test's, and not this call's.
  redgreen_site = 0;
  if (live_blocks > 0)
    redgreen_unity_fail(Unity.TestFile, Unity.CurrentTestLineNumber, 0, "This test leaks!");
}

void UnityMalloc_MakeMallocFailAfterCount(int count) { allocations_left = count; }
