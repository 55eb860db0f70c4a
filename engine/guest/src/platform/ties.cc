#include "ties.h"

#include "observation.h"

namespace redgreen::shadow {

void Ties::Add(size_t a, const void* first, size_t b, const void* second) {
  // Volatile, or the loop becomes a call of memcmp, whose check would object to padding.
  const auto *one = static_cast<const volatile char*>(first),
             *other = static_cast<const volatile char*>(second);
  for (size_t index = 0; index < element_size_; ++index) {
    if (one[index] != other[index]) return void(tied_ |= 1u << a | 1u << b);
  }
}

void Ties::Report(const char* algorithm, size_t sample_size) const {
  const unsigned count = __builtin_popcount(tied_);
  if (count == 0 || !algorithm) return;
  for (const char* unstable : {"std::sort", "std::partial_sort", "qsort"}) {
    if (strcmp(algorithm, unstable) == 0 && IsNews(Difference::kEqualElements, count))
      Observe(Difference::kEqualElements, 0, {.numbers = {sample_size, count}, .text = algorithm});
  }
}

}  // namespace redgreen::shadow
