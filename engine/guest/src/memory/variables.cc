// Local variables whose address is taken. Clang's AddressSanitizer pass lays those of a function out in one
// frame, with redzones and a description, and calls the `__asan_` functions here as their scopes change.
//
// Frames come from rings and not from the stack, so that one stays forbidden long after its function returns.

#include "../misuse/values.h"
#include "heap.h"
#include "iterators.h"
#include "shadow.h"

extern "C" char __stack_high;

namespace redgreen::shadow {
namespace {

// Clang's first word of a frame, while its function runs and after.
constexpr uintptr_t kLiveMark = 0x41B58AB3, kRetiredMark = 0x45E0360E;
// Clang speaks of memory in granules of this many bytes.
constexpr size_t kGranule = 8;
// Frames have 64 bytes, or that doubled up to ten times. Larger ones stay on the stack.
constexpr size_t kSmallestFrame = 64, kRingCount = 11;
constexpr size_t kRingBytes = 256 << 10;
constexpr size_t kAllocaRedzone = 32;
// Of taking a frame, marking it and giving it back.
constexpr size_t kFrameWork = 40;

struct Header {
  uintptr_t mark;
  // "COUNT OFFSET SIZE LENGTH NAME OFFSET SIZE LENGTH NAME…"
  const char* description;
  uintptr_t function;
};

struct Ring;

struct Call {
  // None once the call has ended.
  Ring* ring;
  Call* caller;
  uintptr_t frame, stack_pointer;
  size_t size;
  unsigned called_at, returned_at;
};

struct Ring {
  uintptr_t frames;
  Call* calls;
  size_t next, live;
};

Ring rings[kRingCount];
Call* innermost;

[[gnu::always_inline]] inline uintptr_t StackPointer() { return uintptr_t(__builtin_frame_address(0)); }

[[gnu::noinline]] bool Prepare(Ring& ring, size_t frame_size) {
  const size_t calls_size = kRingBytes / frame_size * sizeof(Call);
  char* room = heap::AllocateRaw(calls_size + frame_size + kRingBytes);
  if (!room) return false;
  ring.calls = static_cast<Call*>(__builtin_memset(room, 0, calls_size));
  ring.frames = __builtin_align_up(uintptr_t(room) + calls_size, frame_size);
  return true;
}

// Whatever uses an iterator has a frame, so the first frame of a test is early enough.
[[gnu::always_inline]] inline void NoticeNewTest() {
  static uint32_t period;
  if (period == heap::period) return;
  period = heap::period;
  AllowIteratorChecks(kChecksInTest);
}

// Zero tells the function to use the stack, as deep in a recursion.
uintptr_t Enter(size_t ring_index, size_t size) {
  Ring& ring = rings[ring_index];
  const size_t frame_size = kSmallestFrame << ring_index, count = kRingBytes / frame_size;
  if (!IsOn() || ring.live > count * 3 / 4 || (!ring.calls && !Prepare(ring, frame_size))) return 0;
  CountWork(kFrameWork);
  NoticeNewTest();
  size_t index;
  do {
    index = ring.next++ & (count - 1);
  } while (ring.calls[index].ring);
  ++ring.live;
  const uintptr_t frame = ring.frames + index * frame_size;
  ring.calls[index] = {&ring, innermost, frame, StackPointer(), size, redgreen_site, 0};
  innermost = &ring.calls[index];
  Mark(frame, size, kUnset);
  return frame;
}

void LeaveInnermost(unsigned site) {
  Call& call = *innermost;
  Mark(call.frame, call.size, kForbidden);
  --call.ring->live;
  call.ring = nullptr;
  call.returned_at = site;
  innermost = call.caller;
}

// Reads a number, and the space after it.
[[gnu::always_inline]] inline size_t TakeNumber(const char*& text) {
  size_t number = 0;
  for (; *text >= '0' && *text <= '9'; ++text) number = number * 10 + (*text - '0');
  ++text;
  return number;
}

// Finds the variable nearest to the address. Running off an end is likelier than off a start.
bool Describe(uintptr_t frame, Facts& facts) {
  const Header& header = *reinterpret_cast<const Header*>(frame);
  const char* text = header.description;
  size_t least = SIZE_MAX;
  for (size_t count = TakeNumber(text); count > 0; --count) {
    const uintptr_t start = frame + TakeNumber(text);
    const size_t extent = TakeNumber(text), name_size = TakeNumber(text);
    const size_t distance = facts.address < start            ? 2 * (start - facts.address)
                            : facts.address < start + extent ? 0
                                                             : facts.address + 1 - (start + extent);
    if (distance < least) {
      least = distance;
      facts.start = start, facts.extent = extent;
      facts.variable = text, facts.variable_size = name_size;
    }
    text += name_size + 1;
  }
  facts.function = header.function;
  facts.region = *Of(facts.address) == kOutOfScope ? Region::kOutOfScope : Region::kLocal;
  // On the stack, the frame that was found may be another function's.
  return least <= 2 * kAllocaRedzone + facts.extent;
}

void MarkGranules(uintptr_t granule, size_t count, State state) {
  if (IsOn()) Mark(granule * kGranule, count * kGranule, state);
}

// Of each granule, the first `size` bytes belong to a variable whose scope starts.
void OpenGranules(uintptr_t granule, size_t count, size_t size) {
  if (!IsOn()) return;
  const size_t opened = size == kGranule ? count * kGranule : size;
  Change(granule * kGranule, opened, kOutOfScope, kUnset);
  if (size < kGranule) Mark(granule * kGranule + size, kGranule - size, kForbidden);
}

}  // namespace

bool FindVariable(Facts& facts) {
  for (size_t index = 0; index < kRingCount; ++index) {
    const size_t offset = facts.address - rings[index].frames;
    if (!rings[index].calls || offset >= kRingBytes) continue;
    const Call& call = rings[index].calls[offset / (kSmallestFrame << index)];
    if (!call.frame) return false;
    Describe(call.frame, facts);
    if (!call.ring) facts.region = Region::kReturned, facts.ended = call.returned_at;
    return true;
  }
  if (facts.address >= uintptr_t(&__stack_high)) return false;
  for (uintptr_t frame = __builtin_align_down(facts.address, 16); frame >= StackPointer(); frame -= 16) {
    const bool has_mark = WordAt(frame) == kLiveMark || WordAt(frame) == kRetiredMark;
    if (has_mark && *Of(frame) == kForbidden) return Describe(frame, facts);
  }
  return false;
}

void VisitInnermostFrames(size_t bytes, void (*visit)(void*, const char*, const char*), void* state) {
  for (const Call* call = innermost; call && bytes > 0; call = call->caller) {
    const size_t size = call->size < bytes ? call->size : bytes;
    visit(state, reinterpret_cast<char*>(call->frame), reinterpret_cast<char*>(call->frame + size));
    bytes -= size;
  }
}

void VisitLiveFrames(void (*visit)(void*, const char*, const char*), void* state) {
  VisitInnermostFrames(SIZE_MAX, visit, state);
}

unsigned SiteOfInnermostCall() { return innermost ? innermost->called_at : 0; }

void LeaveUnwoundFrames() {
  while (innermost && innermost->stack_pointer < StackPointer()) LeaveInnermost(0);
}

extern "C" {

void redgreen_shadow_leave(uintptr_t frame) {
  if (!frame) return;
  while (innermost && innermost->frame != frame) LeaveInnermost(0);
  if (innermost) LeaveInnermost(redgreen_site);
}

#define REDGREEN_RING(index) \
  uintptr_t __asan_stack_malloc_always_##index(size_t size) { return Enter(index, size); } \
  void __asan_stack_free_##index(uintptr_t, size_t) {}
#define REDGREEN_OPEN(name, size) \
  void __asan_set_shadow_##name(uintptr_t granule, size_t count) { OpenGranules(granule, count, size); }
#define REDGREEN_CLOSE(name, state) \
  void __asan_set_shadow_##name(uintptr_t granule, size_t count) { MarkGranules(granule, count, state); }
// clang-format off
REDGREEN_RING(0) REDGREEN_RING(1) REDGREEN_RING(2) REDGREEN_RING(3) REDGREEN_RING(4) REDGREEN_RING(5)
REDGREEN_RING(6) REDGREEN_RING(7) REDGREEN_RING(8) REDGREEN_RING(9) REDGREEN_RING(10)
REDGREEN_OPEN(00, 8) REDGREEN_OPEN(01, 1) REDGREEN_OPEN(02, 2) REDGREEN_OPEN(03, 3)
REDGREEN_OPEN(04, 4) REDGREEN_OPEN(05, 5) REDGREEN_OPEN(06, 6) REDGREEN_OPEN(07, 7)
REDGREEN_CLOSE(f1, kForbidden) REDGREEN_CLOSE(f2, kForbidden) REDGREEN_CLOSE(f3, kForbidden)
REDGREEN_CLOSE(f8, kOutOfScope)

// Whatever uses the stack next prepares its own part of it, so nothing has to be cleared.
void __asan_handle_no_return() {}
// clang-format on
void __asan_allocas_unpoison(uintptr_t, uintptr_t) {}

// A variable-length array, which Clang has left room around.
void __asan_alloca_poison(uintptr_t start, size_t size) {
  if (!IsOn()) return;
  if (size == 0) NoteEmptyArray();
  Mark(start - kAllocaRedzone, kAllocaRedzone, kForbidden);
  // In a loop, the array of the turn before may have had a redzone here.
  Mark(start, size, kUnset);
  Mark(start + size, kAllocaRedzone, kForbidden);
}

void __asan_poison_stack_memory(uintptr_t start, size_t size) {
  if (IsOn()) Mark(start, size, kOutOfScope);
}

void __asan_unpoison_stack_memory(uintptr_t start, size_t size) {
  if (IsOn()) Change(start, size, kOutOfScope, kUnset);
}

}  // extern "C"

}  // namespace redgreen::shadow
