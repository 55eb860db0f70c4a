// This relies on libc++'s layouts. A deque's iterator is a place in its table of blocks and then a pointer,
// and every other is one pointer. A list's node starts with its neighbours, and a tree's with its children.

#include "elements.h"

namespace redgreen {
namespace {

using namespace std::__order;

const char* nodes[Elements::kListLimit];

const char* Word(const void* object, size_t index) { return static_cast<const char* const*>(object)[index]; }

size_t BlockBytes(size_t element_size) {
  return (element_size < 256 ? 4096 / element_size : 16) * element_size;
}

// From the start of its block.
ptrdiff_t DequeOffset(const void* iterator) { return Word(iterator, 1) - Word(Word(iterator, 0), 0); }

ptrdiff_t BytesOf(const __range& range) {
  const ptrdiff_t distance = Word(range.__last_, 0) - Word(range.__first_, 0);
  if (range.__shape_ != __in_deque) return range.__shape_ == __in_reverse ? -distance : distance;
  if (Word(range.__first_, 1) == Word(range.__last_, 1)) return 0;
  const ptrdiff_t blocks = distance / ptrdiff_t{sizeof(void*)};
  return blocks * BlockBytes(range.__size_) + DequeOffset(range.__last_) - DequeOffset(range.__first_);
}

}  // namespace

Elements::Elements(const __range& range) : range_(range) {
  if (range.__shape_ == __in_tree) {
    nodes[count_++] = Word(range.__last_, 0);
    AddSubtree(Word(range.__first_, 0));
  } else if (range.__shape_ == __in_list) {
    const char* node = Word(range.__first_, 0);
    for (; node != Word(range.__last_, 0) && count_ < kListLimit; node = Word(node, 1))
      nodes[count_++] = node;
  } else if (const ptrdiff_t bytes = BytesOf(range); bytes > 0) {
    count_ = bytes / range.__size_;
  }
}

void Elements::AddSubtree(const char* node) {
  if (!node || count_ == kTreeLimit) return;
  if (node != nodes[0]) nodes[count_++] = node;
  AddSubtree(Word(node, 0));
  AddSubtree(Word(node, 1));
}

const void* Elements::At(size_t index) const {
  const size_t bytes = index * range_.__size_;
  switch (range_.__shape_) {
    case __in_array:
      return Word(range_.__first_, 0) + bytes;
    case __in_reverse:
      return Word(range_.__first_, 0) - bytes - range_.__size_;
    case __in_deque: {
      const size_t offset = DequeOffset(range_.__first_) + bytes, block = BlockBytes(range_.__size_);
      return Word(Word(range_.__first_, 0), offset / block) + offset % block;
    }
    default:
      return nodes[index] + range_.__offset_;
  }
}

}  // namespace redgreen
