// What libc++'s containers tell of their storage, and ask about their iterators.

#include "heap.h"
#include "shadow.h"

namespace redgreen::shadow {
namespace {

using Pointer = const void*;

// What is between `begin` and `end`, if anything, stops or starts being room for more elements.
void Close(Pointer begin, Pointer end) {
  if (IsOn() && begin < end) Mark(uintptr_t(begin), uintptr_t(end) - uintptr_t(begin), kSpare);
}

void Open(Pointer begin, Pointer end) {
  if (IsOn() && begin < end) Change(uintptr_t(begin), uintptr_t(end) - uintptr_t(begin), kSpare, kUnset);
}

[[gnu::always_inline]] inline Pointer Min(Pointer a, Pointer b) { return a < b ? a : b; }
[[gnu::always_inline]] inline Pointer Max(Pointer a, Pointer b) { return a < b ? b : a; }

// A node that has been freed is reported as that, when it is read.
bool IsThere(uintptr_t node) {
  return IsOn() && node % 4 == 0 && node < heap::End() && IsReadable(*Of(node));
}

}  // namespace

extern "C" {

void __sanitizer_annotate_contiguous_container(Pointer, Pointer, Pointer old_end, Pointer new_end) {
  Close(new_end, old_end);
  Open(old_end, new_end);
}

void __sanitizer_annotate_double_ended_contiguous_container(Pointer, Pointer, Pointer old_begin,
                                                            Pointer old_end, Pointer new_begin,
                                                            Pointer new_end) {
  Close(old_begin, Min(old_end, new_begin));
  Close(Max(old_begin, new_end), old_end);
  Open(new_begin, Min(new_end, old_begin));
  Open(Max(new_begin, old_end), new_end);
}

void __asan_poison_memory_region(const char* start, size_t size) { Close(start, start + size); }
void __asan_unpoison_memory_region(uintptr_t start, size_t size) {
  if (IsOn()) Change(start, size, kSpare, kSet);
}

// A node of a map or a set starts with its children and its parent. The end is part of the container
// itself, and is nobody's child.
void redgreen_shadow_tree_node(Pointer pointer) noexcept {
  const auto node = uintptr_t(pointer);
  if (!IsThere(node)) return;
  const uintptr_t parent = WordAt(node + 8);
  if (!IsThere(parent) || (WordAt(parent) != node && WordAt(parent + 4) != node))
    Report(MemoryMistake::kEnd, node, 0);
}

// A node of a list starts with its neighbours. The end is part of the list itself, and has the size after
// those. Nodes from an allocator of the user's cannot be told from it, so their lists are left alone.
void redgreen_shadow_list_node(Pointer pointer) noexcept {
  const auto node = uintptr_t(pointer);
  if (!IsThere(node) || heap::StartsBlock(node)) return;
  const size_t size = WordAt(node + 8);
  size_t count = 0;
  for (uintptr_t other = WordAt(node + 4); other != node; other = WordAt(other + 4)) {
    const bool may_be_the_end = size == 1 && IsThere(other) && WordAt(other + 8) == 1;
    if (++count > size || !IsThere(other) || !heap::StartsBlock(other) || may_be_the_end) return;
  }
  if (count == size) Report(MemoryMistake::kEnd, node, 0);
}

// An array whose elements have destructors starts with their count. Where there is no such array, none is
// destroyed, and `operator delete[]` says what is wrong.
void __asan_poison_cxx_array_cookie(size_t*) {}
size_t __asan_load_cxx_array_cookie(const size_t* count) {
  return !IsOn() || *Of(uintptr_t(count)) == kSet ? *count : 0;
}

}  // extern "C"

}  // namespace redgreen::shadow
