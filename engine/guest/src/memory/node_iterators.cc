// The iterators of lists, maps, sets and hash tables. Each points at a node, whose links lead to its
// container.

#include "iterators.h"

namespace redgreen::shadow {
namespace {

// A walk along a list gives up after so many nodes.
constexpr size_t kWalkLimit = 2048;
constexpr size_t kTreeDepthLimit = 64;

// A node of a map or a set starts with its children and its parent.
[[gnu::always_inline]] inline uintptr_t Left(uintptr_t node) { return WordAt(node); }
[[gnu::always_inline]] inline uintptr_t Right(uintptr_t node) { return WordAt(node + kWord); }
[[gnu::always_inline]] inline uintptr_t Parent(uintptr_t node) { return WordAt(node + 2 * kWord); }
// A node of a list starts with its neighbours.
[[gnu::always_inline]] inline uintptr_t Previous(uintptr_t node) { return WordAt(node); }
[[gnu::always_inline]] inline uintptr_t Next(uintptr_t node) { return WordAt(node + kWord); }

// The end of a tree is part of the container itself, and is nobody's child.
[[gnu::always_inline]] inline bool IsChild(uintptr_t node) {
  const uintptr_t parent = Parent(node);
  return IsThere(parent) && (Left(parent) == node || Right(parent) == node);
}

uintptr_t EndOfTree(uintptr_t node) {
  for (size_t depth = 0; depth < kTreeDepthLimit && IsChild(node); ++depth) node = Parent(node);
  return node;
}

// The end of a list is part of the list itself, and has the size after its links. Nodes from an allocator of
// the user's cannot be told from it, so their lists are left alone.
[[gnu::noinline]] bool CountsItsList(uintptr_t node) {
  const size_t size = WordAt(node + 2 * kWord);
  const bool is_whole_variable = StateAt(node - 1) == kForbidden && StateAt(node + 3 * kWord) == kForbidden;
  size_t count = 0;
  for (uintptr_t other = Next(node); other != node; other = Next(other)) {
    if (++count > size || !IsThere(other) || !IsBlock(other)) return false;
    // This may be the only element of a list that itself starts a block.
    if (size == 1 && WordAt(other + 2 * kWord) == 1 && !is_whole_variable) return false;
  }
  return count == size;
}

[[gnu::always_inline]] inline bool IsEndOfList(uintptr_t node) {
  return !IsBlock(node) && CountsItsList(node);
}

// Whether the ring of `node` is known to lack `wanted`.
bool RingLacks(uintptr_t node, uintptr_t wanted) {
  uintptr_t other = node;
  for (size_t count = 0; count < kWalkLimit && other != wanted && IsThere(other); ++count) {
    other = Next(other);
    if (other == node) return true;
  }
  return false;
}

// For a message: the one link of a whole ring that is no block of its own, or else the node.
uintptr_t OwnerInRing(uintptr_t node) {
  uintptr_t other = node;
  while (IsBlock(other) && Next(other) != node) other = Next(other);
  return IsBlock(other) ? node : other;
}

// Whether the iterator has a node to look at. If not, that is reported here or by the memory checks.
[[gnu::always_inline]] inline bool HasItsNode(const void* iterator, ContainerCause if_null) {
  const uintptr_t node = WordAt(iterator);
  if (IsThere(node)) return true;
  if (node == 0) {
    ReportRange(if_null, iterator, 0);
  } else {
    CheckEnded(ContainerCause::kNodeFreed, iterator, node);
  }
  return false;
}

[[gnu::always_inline]] inline bool HasItsNode(const void* iterator) {
  return HasItsNode(iterator, ContainerCause::kDefaultConstructed);
}

[[gnu::always_inline]] inline ContainerCause AtEnd(__redgreen_use use) {
  return use == __redgreen_read ? ContainerCause::kReadsEnd : ContainerCause::kPastEnd;
}

// A default-constructed iterator often serves as "none", so comparing with one passes.
[[gnu::always_inline]] inline bool ShouldCompare(const void* first, const void* second) {
  const uintptr_t a = WordAt(first), b = WordAt(second);
  return BeginIteratorCheck() && a != b && a != 0 && b != 0 && MaySearch(Search::kOfPair) &&
         HasItsNode(first) && HasItsNode(second);
}

}  // namespace

// A table starts with its buckets. Each has the link before its first node, and a node has its hash after its
// link.
bool HasNode(const void* table, size_t bucket_count, uintptr_t node) {
  if (bucket_count == 0 || node % kWord != 0 || !IsThere(node) || !IsThere(node + kWord)) return false;
  const size_t bucket = WordAt(node + kWord) % bucket_count;
  const uintptr_t before = WordAt(WordAt(table) + bucket * kWord);
  for (uintptr_t other = before ? WordAt(before) : 0; other != 0; other = WordAt(other)) {
    if (other == node) return true;
    if (WordAt(other + kWord) % bucket_count != bucket) break;
    CountWork(kWord);
  }
  return false;
}

extern "C" {

void __sanitizer_tree_use(const void* iterator, __redgreen_use use) noexcept {
  if (!BeginIteratorCheck() || !HasItsNode(iterator)) return;
  uintptr_t node = WordAt(iterator);
  if (use != __redgreen_retreat) {
    if (!IsChild(node)) ReportRange(AtEnd(use), iterator, node);
  } else if (Left(node) == 0) {
    while (IsChild(node) && Left(Parent(node)) == node) node = Parent(node);
    if (!IsChild(node)) ReportRange(ContainerCause::kBeforeBegin, iterator, node);
  }
}

void __sanitizer_tree_compare(const void* first, const void* second) noexcept {
  if (!ShouldCompare(first, second)) return;
  const uintptr_t a = EndOfTree(WordAt(first)), b = EndOfTree(WordAt(second));
  if (a != b) ReportForeignPair(first, a, second, b);
}

void __sanitizer_tree_position(const void* end, const void* position, ContainerCall call) noexcept {
  if (!IsOn() || !HasItsNode(position)) return;
  if (call == __redgreen_erase && WordAt(position) == uintptr_t(end))
    return ReportRange(ContainerCause::kErasesEnd, position, uintptr_t(end));
  if (!MaySearch(Search::kOfPosition)) return;
  const uintptr_t owner = EndOfTree(WordAt(position));
  if (owner != uintptr_t(end)) ReportForeignPosition(end, position, owner, call);
}

void __sanitizer_list_use(const void* iterator, __redgreen_use use) noexcept {
  if (!BeginIteratorCheck() || !HasItsNode(iterator)) return;
  const uintptr_t node = WordAt(iterator);
  if (use == __redgreen_advance) {
    if (IsEndOfList(node)) ReportRange(ContainerCause::kPastEnd, iterator, node);
  } else if (IsThere(Previous(node)) && IsEndOfList(Previous(node))) {
    ReportRange(ContainerCause::kBeforeBegin, iterator, Previous(node));
  }
}

// A list may itself start a block, which is then seldom of a node's size.
void __sanitizer_list_element(const void* iterator, size_t node_size) noexcept {
  if (!IsOn() || !HasItsNode(iterator)) return;
  const uintptr_t node = WordAt(iterator);
  const bool is_node = IsBlock(node) && IsThere(node + node_size - 1) && !IsThere(node + node_size);
  if (!is_node && CountsItsList(node)) ReportRange(ContainerCause::kReadsEnd, iterator, node);
}

void __sanitizer_list_compare(const void* first, const void* second) noexcept {
  const uintptr_t a = WordAt(first), b = WordAt(second);
  if (ShouldCompare(first, second) && RingLacks(a, b) && RingLacks(b, a))
    ReportForeignPair(first, OwnerInRing(a), second, OwnerInRing(b));
}

void __sanitizer_list_position(const void* end, const void* position, ContainerCall call) noexcept {
  if (!IsOn() || !HasItsNode(position)) return;
  const uintptr_t node = WordAt(position);
  if (node == uintptr_t(end)) {
    if (call == __redgreen_erase) ReportRange(ContainerCause::kErasesEnd, position, node);
  } else if (MaySearch(Search::kOfPosition) && RingLacks(node, uintptr_t(end))) {
    ReportForeignPosition(end, position, OwnerInRing(node), call);
  }
}

void __sanitizer_list_erase(const void* end, const void* first, const void* last) noexcept {
  if (!IsOn()) return;
  __sanitizer_list_position(end, first, __redgreen_erase);
  uintptr_t node = WordAt(first);
  for (size_t count = 0; count < kWalkLimit && node != WordAt(last) && IsThere(node); ++count) {
    if (node == uintptr_t(end)) return ReportRange(ContainerCause::kReversed, first, node);
    node = Next(node);
  }
}

void __sanitizer_chain_use(const void* iterator, __redgreen_use use) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(iterator, 0);
  HasItsNode(iterator, AtEnd(use));
}

void __sanitizer_chain_compare(const void* first, const void* second) noexcept {
  if (!BeginIteratorCheck()) return;
  RequireFresh(first, 0);
  RequireFresh(second, 0);
}

void __sanitizer_chain_position(const void* head, const void* position, ContainerCall call) noexcept {
  if (!IsOn() || !HasItsNode(position, ContainerCause::kPastEnd) || !MaySearch(Search::kOfPosition)) return;
  uintptr_t node = uintptr_t(head);
  for (size_t count = 0; count < kWalkLimit && node != WordAt(position) && IsThere(node); ++count)
    node = WordAt(node);
  if (node == 0) ReportForeignPosition(head, position, WordAt(position), call);
}

void __sanitizer_hash_erase(const void* table, size_t bucket_count, const void* position) noexcept {
  if (!IsOn()) return;
  RequireFresh(position, 0);
  if (!HasItsNode(position, ContainerCause::kErasesEnd) || !MaySearch(Search::kOfPosition)) return;
  if (WordAt(position) % kWord == 0 && !HasNode(table, bucket_count, WordAt(position)))
    ReportForeignPosition(table, position, WordAt(position), __redgreen_erase);
}

// Objects from older versions call these two, with the node of an iterator that is dereferenced.
void redgreen_shadow_tree_node(uintptr_t node) noexcept {
  if (IsOn() && IsThere(node) && !IsChild(node)) Report(MemoryMistake::kEnd, node, 0);
}

void redgreen_shadow_list_node(uintptr_t node) noexcept {
  if (IsOn() && IsThere(node) && IsEndOfList(node)) Report(MemoryMistake::kEnd, node, 0);
}

}  // extern "C"

}  // namespace redgreen::shadow
