// The iterators of vectors, strings, arrays, views and deques. The shadow tells where their elements end.

#include "iterators.h"

namespace redgreen::shadow {
namespace {

// Two blocks or variables have at least so many forbidden bytes between them, which are looked for only so
// far.
constexpr size_t kLeastGap = 8, kGapSearchBytes = 16 << 10;

// The latest iterator that was dereferenced with no element. That alone passes, as in `&*array.end()`.
struct {
  const void* iterator;
  // Inverted, so that it keeps no block from counting as leaked.
  uintptr_t target;
  size_t stride;
} last_vacant;

[[gnu::always_inline]] inline bool IsVacant(uintptr_t address) {
  return uint8_t(StateAt(address) - kForbidden) <= kSpare - kForbidden;
}

bool IsIntact(const void* iterator) { return *Of(uintptr_t(iterator)) == kSet; }

// Whether it could be an iterator of some container, its end() included.
bool IsAttached(uintptr_t target) {
  return StateAt(target) != kForbidden || StateAt(target - 1) != kForbidden;
}

bool HasGapBetween(uintptr_t a, uintptr_t b) {
  const uintptr_t low = a < b ? a : b, distance = a < b ? b - a : a - b;
  const size_t searched = distance < kGapSearchBytes ? distance : kGapSearchBytes;
  for (size_t offset = 0; offset < searched; offset += kLeastGap) {
    if (*Of(low + offset) == kForbidden) return true;
  }
  return false;
}

[[gnu::noinline]] void CheckPair(const void* first, const void* second) {
  const uintptr_t a = WordAt(first), b = WordAt(second);
  // A default-constructed iterator often serves as "none".
  if (a == 0 || b == 0) return;
  if (!IsAttached(a)) return void(CheckEnded(ContainerCause::kStorageFreed, first, a));
  if (!IsAttached(b)) return void(CheckEnded(ContainerCause::kStorageFreed, second, b));
  if (HasGapBetween(a, b)) ReportForeignPair(first, a, second, b);
}

[[gnu::noinline]] void CheckStep(const void* iterator, uintptr_t passed, bool is_forward) {
  const uintptr_t target = WordAt(iterator);
  if (has_own_poison && StateAt(passed) == kSpare) return;
  if (target == 0) return ReportRange(ContainerCause::kMovesNull, iterator, 0);
  if (CheckEnded(ContainerCause::kStorageFreed, iterator, target)) return;
  ReportRange(is_forward ? ContainerCause::kPastEnd : ContainerCause::kBeforeBegin, iterator, target);
}

[[gnu::noinline]] void NoteVacant(const void* iterator, size_t stride) {
  if (WordAt(iterator) == 0) ReportRange(ContainerCause::kReadsNull, iterator, 0);
  last_vacant = {iterator, ~WordAt(iterator), stride};
}

void RequirePosition(const void* container, Extent elements, const void* position, ContainerCall call) {
  const uintptr_t target = WordAt(position);
  if (target >= elements.begin && target <= elements.end) return;
  if (target != 0 && CheckEnded(ContainerCause::kStorageFreed, position, target)) return;
  const bool is_elsewhere =
      target == 0 || elements.begin == 0 || (IsAttached(target) && StateAt(target) != kSpare);
  if (is_elsewhere) return ReportForeignPosition(container, position, target, call);
  ReportRange(ContainerCause::kOutside, position, uintptr_t(container), NameOf(call));
}

// Without `last`, one element is erased.
void RequireErasable(const void* container, Extent elements, const void* first, const void* last) {
  RequirePosition(container, elements, first, __redgreen_erase);
  if (last) RequirePosition(container, elements, last, __redgreen_erase);
  if (last ? WordAt(first) > WordAt(last) : WordAt(first) == elements.end)
    ReportRange(last ? ContainerCause::kReversed : ContainerCause::kErasesEnd, first, uintptr_t(container));
}

}  // namespace

void ReportRange(ContainerCause cause, const void* iterator, uintptr_t owner, const char* call) {
  if (!IsIntact(iterator) || !IsChecked(CheckKind::kIteratorRange)) return;
  Misuse(CheckKind::kIteratorRange, cause)
      .Object(iterator)
      .Object(AsPointer(owner))
      .Holder(AsPointer(owner))
      .Text(call)
      .Stop();
}

void ReportForeignPosition(const void* container, const void* iterator, uintptr_t owner, ContainerCall call) {
  if (!IsIntact(iterator) || !IsChecked(CheckKind::kForeignIterator)) return;
  Misuse(CheckKind::kForeignIterator, ContainerCause::kForeignPosition)
      .Object(container)
      .Holder(container)
      .Object(AsPointer(owner))
      .Holder(AsPointer(owner))
      .Text(NameOf(call))
      .Stop();
}

void ReportForeignPair(const void* first, uintptr_t first_owner, const void* second, uintptr_t second_owner) {
  if (!IsIntact(first) || !IsIntact(second) || !IsChecked(CheckKind::kForeignIterator)) return;
  Misuse(CheckKind::kForeignIterator, ContainerCause::kForeignPair)
      .Object(AsPointer(first_owner))
      .Holder(AsPointer(first_owner))
      .Object(AsPointer(second_owner))
      .Holder(AsPointer(second_owner))
      .Stop();
}

bool CheckEnded(ContainerCause cause, const void* iterator, uintptr_t target) {
  if (IsThere(target) || target >= heap::End()) return false;
  static Facts facts;
  facts.address = target, facts.region = Region::kUnknown;
  FindOwner(facts);
  const bool is_inside = target - facts.start <= facts.extent;
  // What is left here must keep no block from counting as leaked.
  facts.address = facts.start = 0;
  if (!is_inside) return false;
  if (facts.region == Region::kFreed && IsIntact(iterator) && IsChecked(CheckKind::kInvalidatedIterator))
    Misuse(CheckKind::kInvalidatedIterator, cause).Object(iterator).Object(AsPointer(target)).Stop();
  return facts.region == Region::kFreed || facts.region == Region::kOutOfScope ||
         facts.region == Region::kReturned;
}

void BlameIterator(uintptr_t address) {
  const uintptr_t target = ~last_vacant.target;
  if (address - target >= last_vacant.stride || WordAt(last_vacant.iterator) != target) return;
  if (CheckEnded(ContainerCause::kStorageFreed, last_vacant.iterator, target)) return;
  if (IsAttached(target)) ReportRange(ContainerCause::kReadsEnd, last_vacant.iterator, target);
}

extern "C" {

// A deque's iterator points into the table of blocks, and then at its element.
void __sanitizer_fresh(const void* iterator, size_t stride) noexcept {
  if (BeginIteratorCheck()) RequireFresh(iterator, stride, stride == 0 ? 1 : 0);
}

void __sanitizer_element(const void* iterator, size_t stride) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(iterator, stride);
  if (IsVacant(WordAt(iterator))) NoteVacant(iterator, stride);
}

// The farthest element that it passes over must be there.
void __sanitizer_step(const void* iterator, size_t stride, ptrdiff_t count) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(iterator, stride);
  const uintptr_t passed = WordAt(iterator) + (count > 0 ? count - 1 : count) * stride;
  if (count != 0 && IsVacant(passed)) CheckStep(iterator, passed, count > 0);
}

void __sanitizer_compare(const void* first, const void* second, size_t stride) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(first, stride);
  RequireFresh(second, stride);
  if (WordAt(first) != WordAt(second) && MaySearch(Search::kOfPair)) CheckPair(first, second);
}

void __sanitizer_range(const void* first, const void* last, size_t stride) noexcept {
  if (!IsOn()) return;
  __sanitizer_compare(first, last, stride);
  if (WordAt(first) <= WordAt(last)) return;
  CheckPair(first, last);
  if (WordAt(last) != 0 && !HasGapBetween(WordAt(first), WordAt(last)))
    ReportRange(ContainerCause::kReversed, first, WordAt(first));
}

void __sanitizer_vector_position(const void* vector, const void* position, ContainerCall call) noexcept {
  if (IsOn()) RequirePosition(vector, ElementsOfVector(vector), position, call);
}

void __sanitizer_vector_source(const void* vector, const void* first) noexcept {
  const Extent elements = ElementsOfVector(vector);
  if (IsOn() && WordAt(first) >= elements.begin && WordAt(first) < elements.end)
    ReportRange(ContainerCause::kInsertsItself, first, uintptr_t(vector));
}

void __sanitizer_vector_erase(const void* vector, size_t stride, const void* first,
                              const void* last) noexcept {
  if (!IsOn()) return;
  RequireFresh(first, stride);
  RequireErasable(vector, ElementsOfVector(vector), first, last);
  if (!last || WordAt(first) < WordAt(last))
    __sanitizer_vector_changes(vector, stride, (WordAt(first) - WordAt(vector)) / stride, __redgreen_erase);
}

void __sanitizer_string_position(const void* string, const void* position, ContainerCall call) noexcept {
  if (IsOn()) RequirePosition(string, TextOfString(string), position, call);
}

void __sanitizer_string_erase(const void* string, const void* first, const void* last) noexcept {
  if (IsOn()) RequireErasable(string, TextOfString(string), first, last);
}

void __sanitizer_deque_compare(const void* first, const void* second) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(first, 0, 1);
  RequireFresh(second, 0, 1);
  if (WordAt(first) != WordAt(second) && MaySearch(Search::kOfPair)) CheckPair(first, second);
}

void __sanitizer_deque_position(const void* deque, const void* position, ContainerCall call) noexcept {
  if (!IsOn()) return;
  RequireFresh(position, 0, 1);
  RequirePosition(deque, {WordAt(deque, 1), WordAt(deque, 2)}, position, call);
}

}  // extern "C"

}  // namespace redgreen::shadow
