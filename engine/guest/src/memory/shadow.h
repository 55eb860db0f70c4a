// The shadow: for each byte of the program's memory, one byte at a fixed distance that says how it may be
// used.
//
// The linker leaves all of namespace `shadow` as it is, so nothing here is checked, and it counts its own
// work. It may be called from a function that keeps its variables below the stack pointer, so it must use no
// stack.
#pragma once

#include "../host.h"

// Zero while the checks are off.
extern "C" uintptr_t redgreen_shadow_distance;

namespace redgreen::shadow {

// A byte that may be used has a one for each of its bits that is unset. Sixteen such patterns stand for
// the other states, and a value that would have one of those counts as a little more set than it is.
enum State : uint8_t {
  kSet = 0,
  kUnset = 0xFF,
  // Unset, since the object there was destroyed.
  kDestroyed = 0xEF,
  // Set, but only by `calloc`.
  kZeroed = 0xEE,
  kForbidden = 0xA0,
  kOutOfScope,
  // A container's room for more elements.
  kSpare,
  kLiteral,
  // A global variable whose initialiser is yet to run.
  kNotInitialised = 0xAC,
  // Set, but if this is an iterator, its container has invalidated it. Only an iterator's operations object.
  kStale = 0xAF,
};

[[gnu::always_inline]] inline bool IsOn() { return redgreen_shadow_distance != 0; }
[[gnu::always_inline]] inline uint8_t* Of(uintptr_t address) {
  return reinterpret_cast<uint8_t*>(address + redgreen_shadow_distance);
}
[[gnu::always_inline]] inline bool IsWritable(uint8_t state) {
  return (state & 0xF0) != kForbidden || state == kStale;
}
[[gnu::always_inline]] inline bool IsReadable(uint8_t state) {
  return IsWritable(state) || state == kLiteral;
}
[[gnu::always_inline]] inline uintptr_t WordAt(uintptr_t address) {
  return *reinterpret_cast<const uintptr_t*>(address);
}

extern size_t untold_work;

// Counts so many simple instructions. The host hears of them now and then, and may stop the program.
[[gnu::always_inline]] inline void CountWork(size_t units) {
  constexpr size_t kWorkToTell = 200'000;
  if ((untold_work += units) < kWorkToTell) return;
  HostWork(untold_work);
  untold_work = 0;
}

// Runs before all else.
void Start();
void Mark(uintptr_t address, size_t size, State state);
// Marks those of the bytes that have the state `from`.
void Change(uintptr_t address, size_t size, State from, State to);
// How many of the bytes, from the first on, may be written.
size_t WritableSize(uintptr_t address, size_t size);
// These stop the program unless all of the bytes may be used so.
void RequireReadable(uintptr_t address, size_t size);
void RequireWritable(uintptr_t address, size_t size);

// While above zero, an unset value may be used. Printing the arguments of a mock call needs that.
extern unsigned tolerance;

// All that the host is told of a mistake. `MemoryFault` in runner/src/sandbox reads these words.
struct Facts {
  MemoryMistake mistake;
  uintptr_t address;
  size_t size;
  // How the program tried to free it.
  Family release;
  Region region;
  // Of the block or variable at the address, or next to it.
  uintptr_t start;
  size_t extent;
  Family family;
  // Sites: where a block was allocated, where it was freed or its function returned, and where an unset
  // value was read.
  unsigned began, ended, read;
  // A variable's function, as a pointer, and "NAME" or "NAME:LINE".
  uintptr_t function;
  const char* variable;
  size_t variable_size;
};

[[noreturn]] void Report(MemoryMistake mistake, uintptr_t address, size_t size, Family release = Family::kAny,
                         unsigned read = 0);

// Stops the program if a container is why the address may not be used so.
void BlameContainer(MemoryMistake mistake, uintptr_t address);

// The word may be an iterator that is being passed by value.
void NoteStaleLoad(uintptr_t word);

// Fills in the region of `facts.address`, and the variable or block there.
void FindOwner(Facts& facts);
// Each fills in what it knows of `facts.address`, if that lies in or next to something of its kind.
bool FindVariable(Facts& facts);
bool FindBlock(Facts& facts);

// Calls `visit` for the variables of each call in progress that are not on the stack.
void VisitLiveFrames(void (*visit)(void* state, const char* begin, const char* end), void* state);
// Gives back the variables of the calls that an exception has ended.
void LeaveUnwoundFrames();

}  // namespace redgreen::shadow
