// Counts the elements of a sample that a sort may leave in more than one order.
#pragma once

#include <stddef.h>

namespace redgreen::shadow {

class Ties {
 public:
  explicit Ties(size_t element_size) : element_size_(element_size) {}
  // The sample's elements number `a` and `b`, which are below 32, compare equal.
  void Add(size_t a, const void* first, size_t b, const void* second);
  // Tells the host, if `algorithm` is a sort that is not stable.
  void Report(const char* algorithm, size_t sample_size) const;

 private:
  size_t element_size_;
  // A bit for each element.
  unsigned tied_ = 0;
};

}  // namespace redgreen::shadow
