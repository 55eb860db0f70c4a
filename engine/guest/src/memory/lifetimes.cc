// A destroyed object's bytes are unset, in a pattern of their own. So whatever is written there next starts a
// new life with no notice, as a placement new of a plain type must.

#include "lifetimes.h"

#include "../misuse/misuse.h"
#include "../misuse/objects.h"

extern "C" {

// From the linker: a class's number just before an operator is called for it, and whether C++ calls `calloc`.
unsigned redgreen_class_at_operator;
uintptr_t redgreen_hook_redgreen_zeroes_objects;
extern char __stack_high, __heap_base;

}  // extern "C"

namespace redgreen::shadow {

bool is_exiting;

namespace {

// Each table keeps the latest entry with a hash, so that it never allocates. To forget one only misses a
// mistake.
constexpr size_t kTableSize = 1021;
// How far before a byte the start of its object is looked for.
constexpr size_t kLargestObject = 4096;
// `calloc` may have been meant for a class if an element has room for a string or a vector. Reading such a
// block is slower until it is written, so a large one is left alone.
constexpr size_t kLeastOwner = 12, kLargestZeroed = 64 << 10;

// Addresses are inverted, so that they keep no block from counting as leaked.
struct Destruction {
  uintptr_t address;
  size_t size;
  unsigned class_number, site;
} destructions[kTableSize];

struct Creation {
  uintptr_t address;
  unsigned class_number;
} creations[kTableSize];

[[gnu::always_inline]] inline size_t Hash(uintptr_t address) { return address / 4 % kTableSize; }

// A short string has marked itself so, for the sake of the views of its text: see containers.cc.
[[gnu::always_inline]] inline bool IsEndedString(uintptr_t address, size_t size) {
  return size == sizeof(std::string) && *Of(address) == kUnset && Of(address)[size - 1] == kStale;
}

// None if anything has been written to the object since.
[[gnu::always_inline]] inline const Destruction* DestructionAt(uintptr_t address) {
  const Destruction& destruction = destructions[Hash(address)];
  if (destruction.address != ~address) return nullptr;
  if (IsEndedString(address, destruction.size)) return &destruction;
  for (size_t i = 0; i < destruction.size; ++i) {
    if (Of(address)[i] != kDestroyed && IsWritable(Of(address)[i])) return nullptr;
  }
  return &destruction;
}

// Of the outermost object.
const Destruction* DestructionAround(uintptr_t address) {
  const Destruction* found = nullptr;
  for (uintptr_t start = address; *Of(start) == kDestroyed && address - start < kLargestObject; --start) {
    const Destruction* destruction = DestructionAt(start);
    if (destruction && address - start < destruction->size) found = destruction;
  }
  return found;
}

void Refuse(ObjectCause cause, const Destruction* destruction) {
  if (!destruction || tolerance > 0) return;
  StopForDestroyed(is_exiting && cause == ObjectCause::kUse ? ObjectCause::kUseAtExit : cause,
                   ~destruction->address, destruction->class_number, destruction->site);
}

// A constructor of the library's sets something, and `calloc` is no constructor.
void RequireConstructed(uintptr_t address, size_t size, unsigned class_number) {
  for (size_t i = 0; i < size; ++i) {
    if (Of(address)[i] != *Of(address)) return;
  }
  const bool is_untouched = *Of(address) == kUnset || *Of(address) == kZeroed;
  if (is_untouched && tolerance == 0 && IsChecked(CheckKind::kNeverConstructed))
    StopForUnconstructed(address, class_number);
}

[[gnu::always_inline]] inline unsigned TakeClass() {
  const unsigned class_number = redgreen_class_at_operator;
  redgreen_class_at_operator = 0;
  return class_number;
}

}  // namespace

void RequireNotDestroyed(uintptr_t address) { Refuse(ObjectCause::kUse, DestructionAround(address)); }

void NoteNew(uintptr_t block) { creations[Hash(block)] = {~block, TakeClass()}; }

bool NoteDelete(uintptr_t block) {
  const unsigned taken_for = TakeClass();
  Creation& creation = creations[Hash(block)];
  if (creation.address != ~block) return true;
  const unsigned made = creation.class_number;
  creation.class_number = 0;
  if (made == 0 || taken_for == 0 || made == taken_for) return true;
  if (IsChecked(CheckKind::kDeleteThroughBase)) StopForWrongDelete(block, made, taken_for);
  return false;
}

void NoteZeroed(uintptr_t block, size_t count, size_t element_size) {
  if (redgreen_hook_redgreen_zeroes_objects && element_size >= kLeastOwner &&
      count * element_size <= kLargestZeroed)
    Mark(block, count * element_size, kZeroed);
}

// `Watch` in runner/src/link/lifetimes names these. The first three are called only if the object's first
// byte has no value.
extern "C" {

// One of the library's containers is about to be used.
void redgreen_shadow_object_used(uintptr_t address, size_t size, unsigned class_number) {
  RequireNotDestroyed(address);
  Refuse(ObjectCause::kUse, DestructionAt(address));
  RequireConstructed(address, size, class_number);
}

void redgreen_shadow_object_constructing(uintptr_t address, size_t size, unsigned) {
  if (*Of(address) == kDestroyed) Change(address, size, kDestroyed, kUnset);
}

// An object may destroy its first member early, as an optional does, so only its own class counts.
void redgreen_shadow_object_destroying(uintptr_t address, size_t, unsigned class_number) {
  const Destruction* destruction = DestructionAt(address);
  if (destruction && destruction->class_number == class_number) Refuse(ObjectCause::kDestructor, destruction);
}

void redgreen_shadow_object_destroyed(uintptr_t address, size_t size, unsigned class_number) {
  constexpr uint32_t kDestroyedWord = kDestroyed * 0x01010101u;
  using Word [[gnu::aligned(1), gnu::may_alias]] = uint32_t;
  const bool is_runtimes = address >= uintptr_t(&__stack_high) && address < uintptr_t(&__heap_base);
  if (is_runtimes || !IsChecked(CheckKind::kAlreadyDestroyed)) return;
  destructions[Hash(address)] = {~address, size, class_number, redgreen_site};
  if (IsEndedString(address, size)) return;
  CountWork(size / 2);
  for (uint8_t *state = Of(address), *end = state + size; state < end;) {
    if (state + sizeof(Word) <= end && *reinterpret_cast<Word*>(state) == 0) {
      *reinterpret_cast<Word*>(state) = kDestroyedWord;
      state += sizeof(Word);
    } else {
      if (IsWritable(*state)) *state = kDestroyed;
      ++state;
    }
  }
}

bool redgreen_shadow_object_checksorder() { return IsChecked(CheckKind::kInitOrder); }

// A global variable may not be used from the program's start until its initialiser is called.
void redgreen_shadow_object_awaited(uintptr_t address, size_t size, unsigned) {
  if (redgreen_shadow_object_checksorder()) Mark(address, size, kNotInitialised);
}

void redgreen_shadow_object_initialising(uintptr_t address, size_t size, unsigned) {
  Change(address, size, kNotInitialised, kSet);
}

}  // extern "C"

}  // namespace redgreen::shadow
