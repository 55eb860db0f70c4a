// What the checks of containers and iterators share. redgreen/container_checks.h lists their entry points.
//
// An iterator has no room to say whether it is valid. So when a container changes, the words in the program's
// variables that point at the affected elements are marked stale in the shadow, until they are next written.
#pragma once

#include "../misuse/container_causes.h"
#include "../misuse/misuse.h"
#include "heap.h"

namespace redgreen::shadow {

using ContainerCall = __redgreen_call;
constexpr size_t kWord = sizeof(uintptr_t);

// The addresses from `begin` up to `end`.
struct Extent {
  uintptr_t begin, end;
};

[[gnu::always_inline]] inline const void* AsPointer(uintptr_t address) {
  return reinterpret_cast<const void*>(address);
}
[[gnu::always_inline]] inline uintptr_t WordAt(const void* object, size_t index = 0) {
  return WordAt(uintptr_t(object) + index * kWord);
}
// An address outside the memory is forbidden too.
[[gnu::always_inline]] inline uint8_t StateAt(uintptr_t address) {
  return address < (__builtin_wasm_memory_size(0) << 16) - redgreen_shadow_distance ? *Of(address)
                                                                                    : kForbidden;
}
[[gnu::always_inline]] inline bool IsThere(uintptr_t address) { return IsReadable(StateAt(address)); }

// As heap::StartsBlock, and quicker for most blocks.
[[gnu::always_inline]] inline bool IsBlock(uintptr_t address) {
  if (address == 0 || StateAt(address - 1) != kForbidden) return false;
  return WordAt(address - kWord) == heap::Block::kLive || heap::StartsBlock(address);
}

// A vector starts with the start and the end of its elements.
[[gnu::always_inline]] inline Extent ElementsOfVector(const void* vector) {
  return {WordAt(vector), WordAt(vector, 1)};
}

// A string has a pointer, a size and a capacity. A short one has its text there, and its size in the last
// byte.
constexpr size_t kStringBytes = 3 * kWord, kShortTextBytes = kStringBytes - 1;
[[gnu::always_inline]] inline Extent TextOfString(const void* string) {
  const int8_t last = static_cast<const int8_t*>(string)[kShortTextBytes];
  if (last >= 0) return {uintptr_t(string), uintptr_t(string) + last};
  return {WordAt(string), WordAt(string) + WordAt(string, 1)};
}

// A search of the variables or a walk through a container costs far more than the operation that it checks.
// So in each test, each of the user's calls gets only so many of each sort.
enum class Search { kForIterators, kOfPosition, kOfPair };
struct SearchCount {
  uint16_t test, count;
};
constexpr size_t kSearchesPerSite = 64, kSearchCounts = 4096;
extern SearchCount search_counts[kSearchCounts];

[[gnu::always_inline]] inline bool MaySearch(Search search) {
  SearchCount& searches = search_counts[(redgreen_site * 3 + unsigned(search)) % kSearchCounts];
  if (searches.test != uint16_t(heap::period)) searches = {uint16_t(heap::period), 0};
  if (searches.count == kSearchesPerSite) return false;
  return ++searches.count;
}

// So many operations on iterators are checked at the start of each test, and after iterators are invalidated.
constexpr int kChecksInTest = 250'000, kChecksAfterChange = 10'000;

[[gnu::always_inline]] inline void AllowIteratorChecks(int count) {
  if (__sanitizer_iterator_checks < count) __sanitizer_iterator_checks = count;
}

[[gnu::always_inline]] inline bool BeginIteratorCheck() {
  if (__sanitizer_iterator_checks > 0) --__sanitizer_iterator_checks;
  return IsOn();
}

// As VisitLiveFrames, for at most so many bytes of the innermost calls.
void VisitInnermostFrames(size_t bytes, void (*visit)(void* state, const char* begin, const char* end),
                          void* state);

// Where the innermost function that has a frame was called.
unsigned SiteOfInnermostCall();

const char* NameOf(ContainerCall call);

// Invalidates the iterators from `affected.begin` to `affected.end`, both included.
void InvalidateElements(Extent container, Extent affected, size_t stride, ContainerCall call);
// Stops the program if the word was marked for iterators with this stride. It lies in `iterator`.
void CheckStaleWord(const void* iterator, uintptr_t word, size_t stride);
// The value of the latest stale word that was read, inverted. An argument is passed without its shadow.
extern uintptr_t last_stale_value;
// Stops the program if that word is an argument of the user's current call, or of the function that makes it.
void CheckStaleArgument(size_t stride);

[[gnu::always_inline]] inline void RequireFresh(const void* iterator, size_t stride, size_t word_index = 0) {
  const uintptr_t word = uintptr_t(iterator) + word_index * kWord;
  if (*Of(word) == kStale) CheckStaleWord(iterator, word, stride);
  if (~WordAt(word) == last_stale_value) CheckStaleArgument(stride);
}

// Whether a hash table has the node.
bool HasNode(const void* table, size_t bucket_count, uintptr_t node);

// Each of these stops the program, unless that kind of check is off or the iterator itself is not there to be
// read, which the memory checks then report. `owner` is in or near the container that the iterator is of.
void ReportRange(ContainerCause cause, const void* iterator, uintptr_t owner, const char* call = "");
void ReportForeignPosition(const void* container, const void* iterator, uintptr_t owner, ContainerCall call);
void ReportForeignPair(const void* first, uintptr_t first_owner, const void* second, uintptr_t second_owner);
// Returns whether `target` is in something that has ended. If that was freed, it is reported with `cause`.
bool CheckEnded(ContainerCause cause, const void* iterator, uintptr_t target);

// Notes that `reserve` has made so many bytes of room, in a vector's storage or for the string at `key`.
void NoteReservation(const void* container, uintptr_t key, size_t bytes);
// Notes that the elements are about to be removed, with none moving into their place.
void NoteRemoval(const void* container, Extent elements);
// Stops the program if the address was reached through an iterator that has no element.
void BlameIterator(uintptr_t address);
// Whether the program forbids memory by itself, which then looks like a container's spare room.
extern bool has_own_poison;

}  // namespace redgreen::shadow
