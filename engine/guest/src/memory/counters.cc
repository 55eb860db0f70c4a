#include "counters.h"

#include "heap.h"

extern "C" const uintptr_t* redgreen_hook_redgreen_static_marks;

namespace redgreen::shadow::counters {
namespace {

// A larger static variable is a table, and no counter.
constexpr size_t kLargestVariable = 64 << 10;
// So much is watched of what a pointer leads to, and of all such things together.
constexpr size_t kObjectBytes = 256, kRoomForObjects = 32 << 10;
// No address of a variable is as small.
constexpr int32_t kLargestCount = 1 << 20;

// Its words follow it.
struct Copy {
  int32_t* original;
  size_t count;

  [[gnu::always_inline]] int32_t* words() { return reinterpret_cast<int32_t*>(this + 1); }
  [[gnu::always_inline]] Copy* next() { return reinterpret_cast<Copy*>(words() + count); }
};

Copy *first, *last;
uintptr_t room_end;
// Below this, the stack has the checks' own frames.
uintptr_t stack_floor;

// Null if there is no room.
Copy* Keep(uintptr_t start, size_t size) {
  const uintptr_t aligned = __builtin_align_up(start, 4);
  const size_t count = start + size > aligned ? (start + size - aligned) / 4 : 0;
  if (uintptr_t(last->words() + count) > room_end) return nullptr;
  Copy* copy = last;
  *copy = {reinterpret_cast<int32_t*>(aligned), count};
  for (size_t i = 0; i < count; ++i) copy->words()[i] = copy->original[i];
  last = copy->next();
  CountWork(count + 20);
  return copy;
}

// The variables are what lies between the linker's redzones.
template <class Visit>
[[gnu::always_inline]] inline void VisitStatics(Visit visit) {
  uintptr_t start = 0;
  for (const uintptr_t* mark = redgreen_hook_redgreen_static_marks; mark[0] != 0; mark += 3) {
    if (start != 0 && mark[0] > start && mark[0] - start <= kLargestVariable) visit(start, mark[0] - start);
    start = mark[0] + mark[1];
  }
}

bool MayPointToData(uintptr_t word) {
  return word % 4 == 0 && word >= stack_floor && word < heap::End() - kObjectBytes;
}

[[gnu::always_inline]] inline bool IsCount(int32_t word) {
  return -kLargestCount < word && word < kLargestCount;
}

}  // namespace

bool Start() {
  size_t room = kRoomForObjects;
  VisitStatics([&](uintptr_t, size_t size) { room += sizeof(Copy) + size; });
  first = last = reinterpret_cast<Copy*>(heap::AllocateRaw(room));
  if (!first) return false;
  room_end = uintptr_t(first) + room;
  VisitStatics(Keep);
  return true;
}

void Watch(const void* start, size_t size, unsigned depth) {
  stack_floor = uintptr_t(__builtin_frame_address(0));
  Copy* level = last;
  Keep(uintptr_t(start), size < kObjectBytes ? size : kObjectBytes);
  for (; depth > 0; --depth) {
    for (const Copy* end = last; level != end; level = level->next()) {
      for (size_t i = 0; i < level->count; ++i) {
        const uintptr_t word = level->words()[i];
        const bool is_set = *Of(uintptr_t(level->original + i)) == kSet;
        if (is_set && MayPointToData(word)) Keep(word, WritableSize(word, kObjectBytes));
      }
    }
  }
}

Change WhatChanged() {
  Change change = Change::kNone;
  for (Copy* copy = first; copy != last; copy = copy->next()) {
    for (size_t i = 0; i < copy->count; ++i) {
      if (copy->words()[i] == copy->original[i]) continue;
      if (!IsCount(copy->words()[i]) || !IsCount(copy->original[i])) return Change::kOther;
      change = Change::kCounts;
    }
  }
  return change;
}

Change Finish() {
  const Change change = WhatChanged();
  for (Copy* copy = first; change == Change::kCounts && copy != last; copy = copy->next()) {
    for (size_t i = 0; i < copy->count; ++i) copy->original[i] = copy->words()[i];
  }
  heap::ReleaseRaw(first);
  return change;
}

}  // namespace redgreen::shadow::counters
