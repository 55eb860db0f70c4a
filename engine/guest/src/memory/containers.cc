// What libc++'s containers tell of their storage: the room that they have beyond their size.

#include "iterators.h"
#include "short_strings.h"

namespace redgreen::shadow {

bool has_own_poison;

namespace {

using Pointer = const void*;

// The latest calls of `reserve`. The addresses are inverted, so that they keep no block from counting as
// leaked.
struct Reservation {
  uintptr_t container, key;
  size_t bytes;
  unsigned site;
};
constexpr size_t kReservationLimit = 16;
Reservation reservations[kReservationLimit];
size_t reservation_count;

// The latest elements that were popped or cleared, with the addresses inverted too.
struct Removal {
  uintptr_t container, begin;
  size_t bytes;
  unsigned site;
};
constexpr size_t kRemovalLimit = 16;
Removal removals[kRemovalLimit];
size_t removal_count;

void BlameRemoval(bool is_write, uintptr_t address) {
  for (size_t age = 1; age <= kRemovalLimit && age <= removal_count; ++age) {
    const Removal& removal = removals[(removal_count - age) % kRemovalLimit];
    if (address - ~removal.begin >= removal.bytes) continue;
    Misuse(CheckKind::kPastSize, ContainerCause::kRemovedElement)
        .Object(AsPointer(~removal.container))
        .Number(is_write)
        .Site(removal.site)
        .Stop();
  }
}

const Reservation* ReservationAt(uintptr_t address, bool is_key) {
  for (size_t age = 1; age <= kReservationLimit && age <= reservation_count; ++age) {
    const Reservation& reservation = reservations[(reservation_count - age) % kReservationLimit];
    const bool is_storage = reservation.key != reservation.container;
    if (is_key ? address == ~reservation.key : is_storage && address - ~reservation.key < reservation.bytes)
      return &reservation;
  }
  return nullptr;
}

// Returns whether `reserve` explains the index, and the user allows that.
bool CheckIndex(Pointer container, uintptr_t key, size_t stride, size_t index, size_t size) {
  const Reservation* reservation = ReservationAt(key, true);
  if (!reservation || index >= reservation->bytes / stride) return false;
  if (!IsChecked(CheckKind::kPastSize)) return true;
  Misuse(CheckKind::kPastSize, ContainerCause::kReservedIndex)
      .Object(container)
      .Number(index)
      .Number(size)
      .Site(reservation->site)
      .Stop();
}

void BlameReservation(bool is_write, uintptr_t address) {
  const Reservation* reservation = ReservationAt(address, false);
  if (!reservation) return;
  Misuse(CheckKind::kPastSize, ContainerCause::kReservedRoom)
      .Object(AsPointer(~reservation->container))
      .Number(is_write)
      .Site(reservation->site)
      .Stop();
}

// What is between `begin` and `end`, if anything, stops or starts being room for more elements. Storage that
// is no block of its own is the program's to use as it likes, and so is what libc++ passes as null.
void Close(Pointer storage, Pointer begin, Pointer end) {
  if (IsOn() && begin < end && IsBlock(uintptr_t(storage)) && IsChecked(CheckKind::kPastSize))
    Mark(uintptr_t(begin), uintptr_t(end) - uintptr_t(begin), kSpare);
}

void Open(Pointer begin, Pointer end) {
  if (IsOn() && begin < end) Change(uintptr_t(begin), uintptr_t(end) - uintptr_t(begin), kSpare, kUnset);
}

[[gnu::always_inline]] inline Pointer Min(Pointer a, Pointer b) { return a < b ? a : b; }
[[gnu::always_inline]] inline Pointer Max(Pointer a, Pointer b) { return a < b ? b : a; }

}  // namespace

void NoteReservation(const void* container, uintptr_t key, size_t bytes) {
  reservations[reservation_count++ % kReservationLimit] = {~uintptr_t(container), ~key, bytes, redgreen_site};
}

void NoteRemoval(const void* container, Extent elements) {
  removals[removal_count++ % kRemovalLimit] = {~uintptr_t(container), ~elements.begin,
                                               elements.end - elements.begin, redgreen_site};
}

void BlameContainer(MemoryMistake mistake, uintptr_t address) {
  if (mistake == MemoryMistake::kUnset) return BlameEndedString(address);
  if (mistake != MemoryMistake::kRead && mistake != MemoryMistake::kWrite) return;
  const bool is_spare = StateAt(address) == kSpare, is_write = mistake == MemoryMistake::kWrite;
  if (is_spare && has_own_poison) return;
  if (is_spare) BlameRemoval(is_write, address);
  if (is_spare) BlameReservation(is_write, address);
  BlameIterator(address);
  if (is_spare)
    Misuse(CheckKind::kPastSize, ContainerCause::kSpareRoom)
        .Object(AsPointer(address))
        .Number(is_write)
        .Stop();
}

extern "C" {

void __sanitizer_annotate_contiguous_container(Pointer storage, Pointer, Pointer old_end, Pointer new_end) {
  Close(storage, new_end, old_end);
  Open(old_end, new_end);
}

void __sanitizer_annotate_double_ended_contiguous_container(Pointer storage, Pointer, Pointer old_begin,
                                                            Pointer old_end, Pointer new_begin,
                                                            Pointer new_end) {
  Close(storage, old_begin, Min(old_end, new_begin));
  Close(storage, Max(old_begin, new_end), old_end);
  Open(new_begin, Min(new_end, old_begin));
  Open(Max(new_begin, old_end), new_end);
}

void __asan_poison_memory_region(uintptr_t start, size_t size) {
  has_own_poison = true;
  if (IsOn()) Mark(start, size, kSpare);
}

void __asan_unpoison_memory_region(uintptr_t start, size_t size) {
  if (IsOn()) Change(start, size, kSpare, kSet);
}

// These two are for an index that is out of bounds. libc++ reports it, unless `reserve` explains it.
bool __sanitizer_vector_index(Pointer vector, size_t stride, size_t index) noexcept {
  const Extent elements = ElementsOfVector(vector);
  return IsOn() &&
         CheckIndex(vector, elements.begin, stride, index, (elements.end - elements.begin) / stride);
}

bool __sanitizer_string_index(Pointer string, size_t index) noexcept {
  const Extent text = TextOfString(string);
  return IsOn() && CheckIndex(string, uintptr_t(string), 1, index, text.end - text.begin);
}

void __sanitizer_deque_pop(Pointer deque, Pointer element, size_t stride) noexcept {
  if (BeginIteratorCheck()) NoteRemoval(deque, {uintptr_t(element), uintptr_t(element) + stride});
}

void __sanitizer_string_reserve(Pointer string, size_t capacity) noexcept {
  if (IsOn()) NoteReservation(string, uintptr_t(string), capacity);
}

// The compiled library and older objects grow strings without telling, so their spare room cannot be
// forbidden. A write that runs into it shows here, by the zero that it has overwritten.
void __sanitizer_string_ends(Pointer string) noexcept {
  if (!IsOn() || StateAt(uintptr_t(string) + kShortTextBytes) != kSet) return;
  const Extent text = TextOfString(string);
  if (StateAt(text.end) == kSet && *reinterpret_cast<const char*>(text.end) != 0 &&
      IsChecked(CheckKind::kPastSize)) {
    const Reservation* reservation = ReservationAt(uintptr_t(string), true);
    Misuse(CheckKind::kPastSize, ContainerCause::kOverwrittenEnd)
        .Object(string)
        .Number(text.end - text.begin)
        .Site(reservation ? reservation->site : 0)
        .Stop();
  }
  EndString(string);
}

// An array whose elements have destructors starts with their count. Where there is no such array, none is
// destroyed, and `operator delete[]` says what is wrong.
void __asan_poison_cxx_array_cookie(size_t*) {}
size_t __asan_load_cxx_array_cookie(const size_t* count) {
  return !IsOn() || *Of(uintptr_t(count)) == kSet || *Of(uintptr_t(count)) == kStale ? *count : 0;
}

}  // extern "C"

}  // namespace redgreen::shadow
