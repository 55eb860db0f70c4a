// What the code that the linker adds calls: see `Helper` in runner/src/instrument.

#include "shadow.h"

#include "../misuse/objects.h"
#include "../misuse/values.h"
#include "lifetimes.h"

extern "C" {

uintptr_t redgreen_shadow_distance;

// From the linkers. The first is a list of addresses, sizes and states that ends with a zero address.
const uintptr_t* redgreen_hook_redgreen_static_marks;
extern char __heap_base, __heap_end, __stack_high;
extern char* redgreen_hook_redgreen_data_end;

}  // extern "C"

namespace redgreen::shadow {

unsigned tolerance;
size_t untold_work;

namespace {

constexpr size_t kPage = 1 << 16;
// So much of the memory's start is where a null pointer leads, with a member's offset added.
constexpr size_t kNullPage = 1024;
constexpr uint64_t kEachByte = 0x0101010101010101;
// Below this a loop is quicker than the host's own routines.
constexpr size_t kBulk = 128;
// A unit of work is counted for so many bytes that are marked, or that are looked at.
constexpr size_t kBytesMarkedPerUnit = 4, kBytesScannedPerUnit = 2;
// The work of checking a copy, however short.
constexpr size_t kCopyWork = 24;

using Word [[gnu::aligned(1), gnu::may_alias]] = uint64_t;

// The latest load of an unset value, which is most likely where one that is then used came from.
struct {
  // Inverted, so that it keeps no block from counting as leaked.
  uintptr_t address;
  size_t size;
  unsigned site;
  bool is_wholly_unset;
} last_unset;

template <class T>
[[gnu::always_inline]] inline T Read(uintptr_t address) {
  using Unaligned [[gnu::aligned(1), gnu::may_alias]] = T;
  return *reinterpret_cast<const Unaligned*>(Of(address));
}

template <class T>
[[gnu::always_inline]] inline void Write(uintptr_t address, T states) {
  using Unaligned [[gnu::aligned(1), gnu::may_alias]] = T;
  *reinterpret_cast<Unaligned*>(Of(address)) = states;
}

// The unset bits of the bytes.
[[gnu::noinline]] uint64_t UnsetBits(uintptr_t address, size_t size) {
  uint64_t bits = 0;
  for (size_t i = 0; i < size; ++i) {
    const uint8_t state = Of(address)[i];
    if (!IsReadable(state)) Report(MemoryMistake::kRead, address + i, size);
    if (state != kLiteral && state != kStale && state != kZeroed) bits |= uint64_t{state} << 8 * i;
  }
  if (size == sizeof(uintptr_t) && *Of(address) == kStale) NoteStaleLoad(address);
  return bits;
}

// Optimised code reads a whole aligned word for the sake of its first bytes.
[[gnu::noinline]] uint64_t UnsetBitsOfWord(uintptr_t address, size_t size) {
  size_t readable = 1;
  while (readable < size && IsReadable(Of(address)[readable])) ++readable;
  return UnsetBits(address, address % size == 0 ? readable : size);
}

[[gnu::noinline]] void NoteUnset(uintptr_t address, size_t size, uint64_t bits) {
  // Single bytes may be a copy of raw memory.
  if (uint8_t(bits) == kDestroyed && size > 1) RequireNotDestroyed(address);
  if (bits != 0) last_unset = {~address, size, redgreen_site, bits == ~uint64_t{0} >> (64 - 8 * size)};
}

[[gnu::always_inline]] inline bool MustBeSet() { return tolerance == 0 && IsChecked(CheckKind::kNeverSet); }

[[gnu::noinline]] void RequireSet(uintptr_t address, size_t size) {
  if (*Of(address) == kDestroyed) RequireNotDestroyed(address);
  if (UnsetBits(address, size) != 0 && MustBeSet()) Report(MemoryMistake::kUnset, address, size);
}

[[gnu::noinline]] void KeepBits(uintptr_t address, size_t size, uint64_t bits) {
  RequireWritable(address, size);
  for (size_t i = 0; i < size; ++i) {
    const uint8_t state = bits >> 8 * i;
    Of(address)[i] = (state & 0xF0) != kForbidden ? state : state & 0x0F;
  }
}

template <class T>
[[gnu::always_inline]] inline bool IsPlain(T states) {
  return states == 0 || states == T(~T{0});
}

// Whether all eight bytes may be written, whichever of their bits are unset.
[[gnu::always_inline]] inline bool AreWritable(uint64_t states) {
  const uint64_t differences = (states & 0xF0 * kEachByte) ^ kForbidden * kEachByte;
  return ((differences - kEachByte) & ~differences & 0x80 * kEachByte) == 0;
}

// How many of the bytes, from the first on, lie in whole blocks of 32 that are all set or all unset.
[[gnu::always_inline]] inline size_t PlainSize(uintptr_t address, size_t size) {
  size_t plain = 0;
  for (; size - plain >= 4 * sizeof(Word); plain += 4 * sizeof(Word)) {
    const Word* words = reinterpret_cast<const Word*>(Of(address + plain));
    if (((words[0] ^ words[1]) | (words[0] ^ words[2]) | (words[0] ^ words[3])) != 0 || !IsPlain(words[0]))
      break;
  }
  return plain;
}

template <class T>
[[gnu::always_inline]] inline void Keep(uintptr_t address, T bits) {
  if (IsPlain(bits) && IsPlain(Read<T>(address))) return Write(address, bits);
  KeepBits(address, sizeof(T), bits);
}

// Whether the value was loaded from the copy that passes or returns a structure.
bool IsStructureInTransit() {
  static Facts facts;
  facts.address = ~last_unset.address;
  const bool is_variable = FindVariable(facts);
  facts.address = 0;
  if (!is_variable) return false;
  const auto starts_with = [](const char* prefix) {
    for (size_t i = 0; prefix[i]; ++i) {
      if (facts.variable[i] != prefix[i]) return false;
    }
    return true;
  };
  return starts_with("retval") || starts_with("agg.tmp") || starts_with("coerce");
}

}  // namespace

void Start() {
  if (!redgreen_hook_redgreen_static_marks) return;
  // The host has sized the memory so that the shadow of the data ends where it ends.
  const uintptr_t data_end = __builtin_align_up(uintptr_t(redgreen_hook_redgreen_data_end), kPage);
  redgreen_shadow_distance = __builtin_wasm_memory_size(0) * kPage - data_end;
  Mark(0, kNullPage, kForbidden);
  Mark(uintptr_t(&__heap_base), &__heap_end - &__heap_base, kForbidden);
  for (const uintptr_t* mark = redgreen_hook_redgreen_static_marks; mark[0] != 0; mark += 3) {
    Mark(mark[0], mark[1], mark[2] ? kLiteral : kForbidden);
  }
  Mark(uintptr_t(redgreen_hook_redgreen_data_end), data_end - uintptr_t(redgreen_hook_redgreen_data_end),
       kForbidden);
}

void Mark(uintptr_t address, size_t size, State state) {
  uint8_t* states = Of(address);
  if (size >= kBulk) {
    CountWork(size / kBytesMarkedPerUnit);
    return void(__builtin_memset(states, state, size));
  }
  for (; size >= sizeof(Word); size -= sizeof(Word), states += sizeof(Word)) {
    *reinterpret_cast<Word*>(states) = state * kEachByte;
  }
  while (size > 0) states[--size] = state;
}

void Change(uintptr_t address, size_t size, State from, State to) {
  if (size >= kBulk) CountWork(size / kBytesScannedPerUnit);
  for (uint8_t *state = Of(address), *end = state + size; state < end;) {
    if (state + sizeof(Word) <= end && *reinterpret_cast<Word*>(state) == from * kEachByte) {
      *reinterpret_cast<Word*>(state) = to * kEachByte;
      state += sizeof(Word);
    } else if (state + sizeof(Word) <= end && *reinterpret_cast<Word*>(state) == 0 && from != kSet) {
      state += sizeof(Word);
    } else {
      if (*state == from) *state = to;
      ++state;
    }
  }
}

void RequireReadable(uintptr_t address, size_t size) {
  const auto are_readable = [](uint64_t states) {
    return AreWritable(states) || states == kLiteral * kEachByte;
  };
  const size_t plain = PlainSize(address, size);
  CountWork((size - plain / 2) / kBytesScannedPerUnit);
  for (size_t i = plain; i < size; ++i) {
    for (; size - i >= sizeof(Word) && are_readable(Read<uint64_t>(address + i)); i += sizeof(Word)) {
    }
    if (i < size && !IsReadable(Of(address)[i])) Report(MemoryMistake::kRead, address + i, size);
  }
}

size_t WritableSize(uintptr_t address, size_t size) {
  const size_t plain = PlainSize(address, size);
  CountWork((size - plain / 2) / kBytesScannedPerUnit);
  for (size_t i = plain; i < size; ++i) {
    for (; size - i >= sizeof(Word) && AreWritable(Read<uint64_t>(address + i)); i += sizeof(Word)) {
    }
    if (i < size && !IsWritable(Of(address)[i])) return i;
  }
  return size;
}

void RequireWritable(uintptr_t address, size_t size) {
  const size_t writable = WritableSize(address, size);
  if (writable < size) Report(MemoryMistake::kWrite, address + writable, size);
}

void FindOwner(Facts& facts) {
  const uintptr_t address = facts.address;
  if (address < kNullPage) {
    facts.region = Region::kNullPage;
  } else if (FindVariable(facts)) {
  } else if (address < uintptr_t(&__stack_high)) {
    facts.region = Region::kStack;
  } else if (address < uintptr_t(&__heap_base) ||
             (address >= uintptr_t(&__heap_end) && address < uintptr_t(redgreen_hook_redgreen_data_end))) {
    facts.region = *Of(address) == kLiteral ? Region::kLiteral : Region::kStatic;
  } else {
    FindBlock(facts);
  }
}

void Report(MemoryMistake mistake, uintptr_t address, size_t size, Family release, unsigned read) {
  const bool is_write = mistake == MemoryMistake::kWrite;
  if ((is_write || mistake == MemoryMistake::kRead) && *Of(address) == kNotInitialised)
    StopForUninitialised(address, is_write);
  BlameContainer(mistake, address);
  static Facts facts;
  facts = {mistake, address, size, release};
  facts.read = read;
  if (mistake != MemoryMistake::kUnsetLocal && mistake != MemoryMistake::kEnd) FindOwner(facts);
  HostMemoryFault(&facts);
  __builtin_trap();
}

extern "C" {

// For each size of access. `load` and `carry` give the unset bits of what is read, and `use` and `skim`
// allow none. The second of each pair is for optimised code. `store` sets the bytes; `keep` gives them
// `bits`.
#define REDGREEN_ACCESSES(size, T) \
  uint64_t redgreen_shadow_load##size(uintptr_t address) { \
    const uint64_t bits = Read<T>(address) ? UnsetBits(address, size) : 0; \
    NoteUnset(address, size, bits); \
    return bits; \
  } \
  uint64_t redgreen_shadow_carry##size(uintptr_t address) { \
    const T states = Read<T>(address); \
    return IsPlain(states) ? states : UnsetBitsOfWord(address, size); \
  } \
  void redgreen_shadow_use##size(uintptr_t address) { RequireSet(address, size); } \
  void redgreen_shadow_skim##size(uintptr_t address) { \
    if (Read<T>(address) == 0) return; \
    if (uint8_t(UnsetBitsOfWord(address, size)) != 0) RequireSet(address, size); \
  } \
  void redgreen_shadow_store##size(uintptr_t address) { Keep<T>(address, 0); } \
  void redgreen_shadow_keep##size(uintptr_t address, uint64_t bits) { Keep<T>(address, bits); }
REDGREEN_ACCESSES(1, uint8_t)
REDGREEN_ACCESSES(2, uint16_t)
REDGREEN_ACCESSES(4, uint32_t)
REDGREEN_ACCESSES(8, uint64_t)

// The same for the user's code, where Clang takes the address to be aligned. A wild pointer is reported as
// that.
#define REDGREEN_ALIGNED_ACCESSES(size) \
  uint64_t redgreen_shadow_alignedload##size(uintptr_t address) { \
    const uint64_t bits = redgreen_shadow_load##size(address); \
    RequireAligned(address, size, ValueCause::kRead); \
    return bits; \
  } \
  void redgreen_shadow_aligneduse##size(uintptr_t address) { \
    RequireSet(address, size); \
    RequireAligned(address, size, ValueCause::kRead); \
  } \
  void redgreen_shadow_alignedstore##size(uintptr_t address) { \
    redgreen_shadow_store##size(address); \
    RequireAligned(address, size, ValueCause::kWrite); \
  } \
  void redgreen_shadow_alignedkeep##size(uintptr_t address, uint64_t bits) { \
    redgreen_shadow_keep##size(address, bits); \
    RequireAligned(address, size, ValueCause::kWrite); \
  }
REDGREEN_ALIGNED_ACCESSES(2)
REDGREEN_ALIGNED_ACCESSES(4)
REDGREEN_ALIGNED_ACCESSES(8)

void redgreen_shadow_copy(uintptr_t target, uintptr_t source, size_t size) {
  if (size == 0) return;
  CountWork(kCopyWork);
  RequireReadable(source, size);
  RequireWritable(target, size);
  if (*Of(source) == kLiteral) return Mark(target, size, kSet);
  __builtin_memmove(Of(target), Of(source), size);
}

void redgreen_shadow_fill(uintptr_t target, size_t size) {
  RequireWritable(target, size);
  Mark(target, size, kSet);
}

// Code with no checks has written these bytes. Those that are forbidden stay so.
void redgreen_shadow_touch(uintptr_t target, size_t size) {
  CountWork(size);
  for (uint8_t* state = Of(target); size > 0; ++state, --size) {
    if (IsWritable(*state)) *state = kSet;
  }
}

// An unset value is used. One that may be a local whose address is never taken has no known address.
void redgreen_shadow_used(bool may_be_local) {
  if (!MustBeSet()) return;
  if (may_be_local) Report(MemoryMistake::kUnsetLocal, 0, 0);
  Report(MemoryMistake::kUnset, ~last_unset.address, last_unset.size, Family::kAny, last_unset.site);
}

// An unset value is an argument or a result, which is a mere copy if it is a small structure.
void redgreen_shadow_passed(bool may_be_local) {
  if (may_be_local || (last_unset.is_wholly_unset && !IsStructureInTransit()))
    redgreen_shadow_used(may_be_local);
}

// These two prepare new stack space, and give its address back.
uintptr_t redgreen_shadow_frame(uintptr_t frame, size_t size, bool starts_unset) {
  if (frame < kNullPage || frame > uintptr_t(&__stack_high)) Fault(FaultKind::kStackOverflow);
  Mark(frame, size, starts_unset ? kUnset : kSet);
  return frame;
}

uintptr_t redgreen_shadow_grow(uintptr_t lowered, uintptr_t old, bool starts_unset) {
  return intptr_t(lowered) < intptr_t(old) ? redgreen_shadow_frame(lowered, old - lowered, starts_unset)
                                           : lowered;
}

}  // extern "C"

}  // namespace redgreen::shadow
