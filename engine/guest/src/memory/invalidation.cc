// Finds and marks the iterators that a container invalidates, and reports one that is then used.

#include "iterators.h"
#include "short_strings.h"

extern "C" {

// From the linkers: the user's data lies between these, with the variables that start as zero last.
extern char __heap_end;
extern const uintptr_t* redgreen_hook_redgreen_static_marks;

}  // extern "C"

unsigned* const __sanitizer_site = &redgreen_site;
int __sanitizer_iterator_checks = redgreen::shadow::kChecksInTest;

namespace redgreen::shadow {

SearchCount search_counts[kSearchCounts];
uintptr_t last_stale_value;

namespace {

// How far one search goes: through the variables of the innermost calls, the last of the globals, and the
// newest small blocks.
constexpr size_t kFrameBytes = 16 << 10, kGlobalBytes = 4 << 10, kBlockCount = 32, kLargestBlock = 256;
constexpr size_t kDequeBlockLimit = 64;

using States [[gnu::aligned(1), gnu::may_alias]] = uint32_t;
constexpr uint32_t kStaleWord = kStale * 0x01010101u;

// Why a word is stale. The addresses are inverted, so that they keep no block from counting as leaked.
struct StaleWord {
  uintptr_t word, value, container;
  size_t stride;
  ContainerCall call;
  unsigned site;
};

constexpr size_t kStaleWordLimit = 256;
StaleWord stale_words[kStaleWordLimit];
size_t stale_word_count;

struct {
  uintptr_t word;
  unsigned site;
} last_stale_load;
// A call comes at most so many bytes of code after the load of one of its arguments.
constexpr unsigned kArgumentDistance = 64;

struct Invalidation {
  // Its own pointers are no iterators.
  Extent container;
  // A word is affected only if its value is in here, with the end included, and `is_affected` agrees.
  Extent values;
  bool (*is_affected)(const Invalidation& invalidation, uintptr_t word);
  size_t stride;
  ContainerCall call;
  // The bytes in a deque's block, or the buckets of a hash table.
  size_t size;
};

[[gnu::always_inline]] inline States& StatesOf(uintptr_t word) {
  return *reinterpret_cast<States*>(Of(word));
}

void MarkWords(void* state, const char* begin, const char* end) {
  const auto& invalidation = *static_cast<const Invalidation*>(state);
  const auto [least, most] = invalidation.values;
  const Extent container = invalidation.container;
  CountWork(end - begin);
  for (auto word = uintptr_t(begin); word + kWord <= uintptr_t(end); word += kWord) {
    if (WordAt(word) - least > most - least || StatesOf(word) != kSet) continue;
    if ((word >= container.begin && word < container.end) || !invalidation.is_affected(invalidation, word))
      continue;
    StatesOf(word) = kStaleWord;
    AllowIteratorChecks(kChecksAfterChange);
    stale_words[stale_word_count++ % kStaleWordLimit] = {
        ~word, ~WordAt(word), ~container.begin, invalidation.stride, invalidation.call, redgreen_site};
  }
}

void MarkNewestBlocks(Invalidation& invalidation) {
  heap::Block* block = heap::newest;
  for (size_t count = 0; block && count < kBlockCount; ++count, block = block->previous) {
    if (block->size <= kLargestBlock)
      MarkWords(&invalidation, block->payload(), block->payload() + block->size);
  }
}

void MarkGlobals(Invalidation& invalidation) {
  const char* end = reinterpret_cast<const char*>(redgreen_hook_redgreen_static_marks);
  const size_t size = end > &__heap_end ? end - &__heap_end : 0;
  MarkWords(&invalidation, end - (size < kGlobalBytes ? size : kGlobalBytes), end);
}

bool ShouldMark() { return MaySearch(Search::kForIterators) && IsChecked(CheckKind::kInvalidatedIterator); }

struct ViewSearch {
  uintptr_t end;
  size_t stride;
  bool is_found;
};

// A span or a string_view is a pointer and a count.
void FindView(void* state, const char* begin, const char* end) {
  auto& search = *static_cast<ViewSearch*>(state);
  for (auto word = uintptr_t(begin); word + 2 * kWord <= uintptr_t(end); word += kWord) {
    const uint64_t bytes = uint64_t{WordAt(word + kWord)} * search.stride;
    if (bytes > 0 && WordAt(word) + bytes == search.end && StatesOf(word) == kSet &&
        StatesOf(word + kWord) == kSet)
      search.is_found = true;
  }
}

// The iterators of a view have the same type as a vector's, and its end() stays valid as long as its
// elements.
bool IsNoEndOfView(const Invalidation& invalidation, uintptr_t word) {
  if (WordAt(word) != invalidation.values.begin) return true;
  ViewSearch search{WordAt(word), invalidation.stride, false};
  VisitInnermostFrames(kFrameBytes, FindView, &search);
  return !search.is_found;
}

// A deque starts with its table of blocks: the start of the room for that, and the part that is in use.
Extent BlocksOfDeque(uintptr_t deque) { return {WordAt(deque + kWord), WordAt(deque + 2 * kWord)}; }

bool PointsIntoDeque(const Invalidation& invalidation, uintptr_t word) {
  const Extent blocks = BlocksOfDeque(invalidation.container.begin);
  for (uintptr_t block = blocks.begin; block < blocks.end; block += kWord) {
    if (WordAt(word) - WordAt(block) < invalidation.size) return true;
  }
  return false;
}

bool PointsIntoTable(const Invalidation& invalidation, uintptr_t word) {
  return HasNode(AsPointer(invalidation.container.begin), invalidation.size, WordAt(word));
}

// A copy of a stale iterator is stale too, and then has only its value in common with the word that was
// marked.
const StaleWord* FindStaleWord(uintptr_t word, size_t stride) {
  const StaleWord* original = nullptr;
  for (size_t age = 1; age <= kStaleWordLimit && age <= stale_word_count; ++age) {
    const StaleWord& stale = stale_words[(stale_word_count - age) % kStaleWordLimit];
    if (~stale.value != WordAt(word)) continue;
    if (~stale.word == word) return stale.stride == stride ? &stale : nullptr;
    if (!original && stale.stride == stride) original = &stale;
  }
  return original;
}

bool FollowsStaleLoad(unsigned site) { return site - last_stale_load.site - 1 < kArgumentDistance; }

bool HasNameStarting(const Facts& facts, const char* start) {
  size_t size = 0;
  while (start[size] && facts.variable[size] == start[size]) ++size;
  return start[size] == 0;
}

ContainerCause CauseOf(ContainerCall call) {
  switch (call) {
    case __redgreen_erase:
    case __redgreen_pop_back:
      return ContainerCause::kErased;
    case __redgreen_clear:
    case __redgreen_assign:
      return ContainerCause::kReplaced;
    case __redgreen_rehash:
      return ContainerCause::kRehashed;
    case __redgreen_insert:
      return ContainerCause::kInserted;
    default:
      return ContainerCause::kResized;
  }
}

[[gnu::always_inline]] inline Extent ExtentOf(const void* object, size_t size) {
  return {uintptr_t(object), uintptr_t(object) + size};
}

// Where an allocator puts two vectors side by side, the end of one is also the start of the other.
void InvalidateInVector(const void* vector, Extent affected, size_t stride, ContainerCall call) {
  if (affected.begin >= affected.end) return;
  if (IsThere(affected.end)) --affected.end;
  InvalidateElements(ExtentOf(vector, 3 * kWord), affected, stride, call);
}

}  // namespace

const char* NameOf(ContainerCall call) {
  static constexpr const char* kNames[] = {"erase",      "pop_back", "insert", "splice",  "push_back",
                                           "push_front", "append",   "resize", "reserve", "shrink_to_fit",
                                           "clear",      "assign",   "rehash"};
  static_assert(sizeof kNames / sizeof *kNames == __redgreen_rehash + 1);
  return kNames[call];
}

void InvalidateElements(Extent container, Extent affected, size_t stride, ContainerCall call) {
  if (!ShouldMark()) return;
  Invalidation invalidation{container, affected, IsNoEndOfView, stride, call, 0};
  VisitInnermostFrames(kFrameBytes, MarkWords, &invalidation);
  // Growth is frequent, and frees the old storage, which shows without a mark.
  if (CauseOf(call) == ContainerCause::kResized) return;
  MarkGlobals(invalidation);
  MarkNewestBlocks(invalidation);
}

void CheckStaleWord(const void* iterator, uintptr_t word, size_t stride) {
  const StaleWord* stale = StatesOf(word) == kStaleWord ? FindStaleWord(word, stride) : nullptr;
  // It may be an iterator of another kind, such as one into a short string that is an element of a deque.
  if (!stale) return Change(word, kWord, kStale, kSet);
  Misuse(CheckKind::kInvalidatedIterator, CauseOf(stale->call))
      .Object(iterator)
      .Object(AsPointer(~stale->container))
      .Text(NameOf(stale->call))
      .Site(stale->site)
      .Stop();
}

void NoteStaleLoad(uintptr_t word) {
  last_stale_value = ~WordAt(word);
  last_stale_load = {~word, redgreen_site};
}

// Clang copies a structure that is passed by value to a variable named `agg.tmp`, and loads it from there.
void CheckStaleArgument(size_t stride) {
  last_stale_value = 0;
  if (!FollowsStaleLoad(redgreen_site) && !FollowsStaleLoad(SiteOfInnermostCall())) return;
  const uintptr_t word = ~last_stale_load.word;
  static Facts facts;
  facts.address = word;
  const bool is_variable = FindVariable(facts);
  facts.address = 0;
  if (is_variable && facts.extent == kWord && HasNameStarting(facts, "agg.tmp"))
    CheckStaleWord(AsPointer(word), word, stride);
}

extern "C" {

void __sanitizer_vector_changes(const void* vector, size_t stride, size_t kept, ContainerCall call) noexcept {
  if (!IsOn()) return;
  const Extent elements = ElementsOfVector(vector);
  const Extent affected{elements.begin + kept * stride, elements.end};
  const bool removes = call == __redgreen_pop_back || call == __redgreen_resize || call == __redgreen_clear;
  if (removes && affected.begin < affected.end) NoteRemoval(vector, affected);
  InvalidateInVector(vector, affected, stride, call);
}

void __sanitizer_vector_moved(const void* vector, size_t stride, const void* old,
                              ContainerCall call) noexcept {
  if (!IsOn()) return;
  InvalidateInVector(vector, {WordAt(old), WordAt(old, 3)}, stride, call);
  if (call == __redgreen_reserve) NoteReservation(vector, WordAt(vector), WordAt(vector, 2) - WordAt(vector));
}

void __sanitizer_string_changes(const void* string, size_t kept, ContainerCall call) noexcept {
  if (!IsOn()) return;
  if (CauseOf(call) == ContainerCause::kResized) GrowString(string);
  const Extent text = TextOfString(string);
  if (kept < text.end - text.begin)
    InvalidateElements(ExtentOf(string, kStringBytes), {text.begin + kept, text.end}, 1, call);
}

void __sanitizer_deque_changes(const void* deque, size_t block_bytes, const void* only,
                               ContainerCall call) noexcept {
  if (!IsOn() || !ShouldMark()) return;
  const Extent blocks = BlocksOfDeque(uintptr_t(deque));
  if (blocks.end - blocks.begin > kDequeBlockLimit * kWord) return;
  Extent values{UINTPTR_MAX, 0};
  for (uintptr_t block = blocks.begin; block < blocks.end; block += kWord) {
    if (WordAt(block) < values.begin) values.begin = WordAt(block);
    if (WordAt(block) + block_bytes > values.end) values.end = WordAt(block) + block_bytes;
  }
  if (only) values = {WordAt(only, 1), WordAt(only, 1)};
  Invalidation invalidation{ExtentOf(deque, kWord), values, PointsIntoDeque, 0, call, block_bytes};
  VisitInnermostFrames(kFrameBytes, MarkWords, &invalidation);
}

// The heap is not searched, since the table's own links would all be marked.
void __sanitizer_hash_rehashed(const void* table, size_t size, size_t bucket_count) noexcept {
  if (!IsOn() || !ShouldMark()) return;
  Invalidation invalidation{ExtentOf(table, size), {1, heap::End()}, PointsIntoTable, 0,
                            __redgreen_rehash,     bucket_count};
  VisitInnermostFrames(kFrameBytes, MarkWords, &invalidation);
}

}  // extern "C"

}  // namespace redgreen::shadow
