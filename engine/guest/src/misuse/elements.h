// The elements of a range that libc++ has shown to the glue, by their indices.
#pragma once

#include <__redgreen_order>

#include "../host.h"

namespace redgreen {

class Elements {
 public:
  // Of a list or a tree, only so many are reached.
  static constexpr size_t kListLimit = 256, kTreeLimit = 16;

  // There is room for the nodes of only one at a time.
  explicit Elements(const std::__order::__range& range);
  size_t Count() const { return count_; }
  const void* At(size_t index) const;
  // Whether an index means anything to the user.
  bool HaveIndices() const { return range_.__shape_ != std::__order::__in_tree; }

 private:
  void AddSubtree(const char* node);

  const std::__order::__range& range_;
  size_t count_ = 0;
};

}  // namespace redgreen
