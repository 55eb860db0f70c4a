// Tries a comparator on some of a range's elements, before an algorithm relies on it.
//
// Those are calls that the program did not ask for. So what they count is taken back, what they print
// is dropped, and a comparator that
// changes anything else is not tried again.

#include "../memory/counters.h"
#include "../memory/heap.h"
#include "../platform/ties.h"
#include "algorithm_causes.h"
#include "elements.h"
#include "misuse.h"

namespace redgreen {
namespace {

using namespace std::__order;
using shadow::counters::Change;

// So many elements are compared with each other, and so many with a neighbour or with a value.
constexpr size_t kSampleSize = 16, kLongSampleSize = 256;
// In each test, so many calls from one place are checked. Then the 32nd is, the 64th, and so on.
constexpr unsigned kFirstCalls = 16;

// What the present test has shown of one call in the user's code.
struct Caller {
  unsigned site, period;
  const void* call;
  unsigned count;
  bool was_tried;
  Change change;
} callers[64];

Caller& CallerOf(const __range& range) {
  const auto call = reinterpret_cast<const void*>(range.__call_);
  Caller& caller = callers[(redgreen_site * 31 + uintptr_t(call)) % std::size(callers)];
  if (caller.site != redgreen_site || caller.call != call || caller.period != heap::period)
    caller = {redgreen_site, heap::period, call, 0, false, Change::kNone};
  return caller;
}

// Where the sample's element `index` is in a range of `count`.
size_t Spread(size_t index, size_t count, size_t sample_size) {
  return count <= sample_size ? index : uint64_t{index} * (count - 1) / (sample_size - 1);
}

using ThreeWay = int (*)(const void*, const void*);

// The comparator of a function of C's stands in for the projection.
int CompareC(const __range& range, const void* a, const void* b) {
  return reinterpret_cast<ThreeWay>(const_cast<void*>(range.__projection_))(a, b);
}

// The top of a heap is often moved from or deleted just before it is popped, and nothing compares it.
size_t FirstTried(const __range& range) { return range.__need_ == __heap_but_top; }

class Trial {
 public:
  Trial(const __range& range, const Elements& elements)
      : range_(range), elements_(elements), first_(FirstTried(range)) {}

  bool IsBefore(size_t a, size_t b) const { return range_.__call_(range_, At(a), At(b)); }

  void Run() const {
    const __need need = range_.__need_;
    if (need == __search || need == __search_after) return RequirePartition(need == __search);
    if (need == __three_way) return RequireSigns();
    RequireStrictWeakOrder();
    if (need == __sorted) RequireSorted();
    if (need == __heap || need == __heap_but_top || need == __heap_but_last)
      RequireHeap(elements_.Count() - (need == __heap_but_last));
  }

 private:
  const void* At(size_t index) const { return elements_.At(index); }
  size_t SampleSize() const { return std::min(elements_.Count() - first_, kSampleSize); }
  size_t Sample(size_t index) const {
    return first_ + Spread(index, elements_.Count() - first_, kSampleSize);
  }

  void Fail(CheckKind kind, OrderCause cause, size_t a, size_t b = 0, size_t c = 0) const {
    if (!IsChecked(kind)) return;
    Misuse misuse(kind, cause);
    misuse.Text(range_.__name_).Holder(At(0));
    if (elements_.HaveIndices()) misuse.Number(a).Number(b).Number(c);
    misuse.Stop();
  }

  void RequireStrictWeakOrder() const {
    constexpr CheckKind kKind = CheckKind::kBadComparator;
    const size_t size = SampleSize();
    // Bit `b` of `before[a]` says that `a` comes before `b`.
    unsigned before[kSampleSize] = {};
    const auto is_before = [&](size_t a, size_t b) { return before[a] >> b & 1; };
    for (size_t a = 0; a < size; ++a) {
      for (size_t b = 0; b < size; ++b) before[a] |= IsBefore(Sample(a), Sample(b)) << b;
      if (is_before(a, a)) return Fail(kKind, OrderCause::kBeforeItself, Sample(a));
    }
    shadow::Ties ties(range_.__shape_ < __in_list ? range_.__size_ : 0);
    for (size_t a = 0; a < size; ++a) {
      for (size_t b = a + 1; b < size; ++b) {
        if (is_before(a, b) && is_before(b, a))
          return Fail(kKind, OrderCause::kEachBeforeTheOther, Sample(a), Sample(b));
        if (!is_before(a, b) && !is_before(b, a)) ties.Add(a, At(Sample(a)), b, At(Sample(b)));
      }
    }
    ties.Report(range_.__name_, size);
    // If `a` is before `c`, any third element is after `a` or before `c`.
    for (size_t a = 0; a < size; ++a) {
      for (size_t c = 0; c < size; ++c) {
        for (size_t b = 0; is_before(a, c) && b < size; ++b) {
          if (is_before(a, b) || is_before(b, c)) continue;
          const OrderCause cause = is_before(b, a) || is_before(c, b) ? OrderCause::kNotTransitive
                                   : IsNotANumber(Sample(b))          ? OrderCause::kNotANumber
                                                                      : OrderCause::kUnevenTies;
          return Fail(kKind, cause, Sample(a), Sample(b), Sample(c));
        }
      }
    }
  }

  bool IsNotANumber(size_t index) const {
    if (!range_.__has_fractions_) return false;
    if (range_.__size_ == sizeof(float)) return std::isnan(*static_cast<const float*>(At(index)));
    return range_.__size_ == sizeof(double) && std::isnan(*static_cast<const double*>(At(index)));
  }

  void RequireSorted() const {
    size_t previous = 0;
    for (size_t i = 1; i < std::min(elements_.Count(), kLongSampleSize); ++i) {
      const size_t index = Spread(i, elements_.Count(), kLongSampleSize);
      if (IsBefore(index, previous))
        return Fail(CheckKind::kUnsortedRange, OrderCause::kUnsorted, previous, index);
      previous = index;
    }
  }

  void RequireHeap(size_t count) const {
    for (size_t child = 2 * first_ + 1; child < std::min(count, kLongSampleSize); ++child) {
      if (IsBefore((child - 1) / 2, child))
        return Fail(CheckKind::kUnsortedRange, OrderCause::kNoHeap, (child - 1) / 2, child);
    }
  }

  // The comparator must give `at_first` for the first elements, and then never again.
  void RequirePartition(bool at_first) const {
    size_t turn = SIZE_MAX;
    for (size_t i = 0; i < std::min(elements_.Count(), kLongSampleSize); ++i) {
      const size_t index = Spread(i, elements_.Count(), kLongSampleSize);
      if (IsBefore(index, index) != at_first) {
        turn = std::min(turn, index);
      } else if (turn < index) {
        // Only a function of C's has no object for its comparator.
        const OrderCause cause =
            range_.__comparator_ ? OrderCause::kSearchedUnsorted : OrderCause::kSearchedUnsortedInC;
        return Fail(CheckKind::kUnsortedRange, cause, turn, index);
      }
    }
  }

  // One that never returns 0, for equal elements, sorts rightly everywhere.
  void RequireSigns() const {
    shadow::Ties ties(range_.__size_);
    for (size_t a = 0; a < SampleSize(); ++a) {
      for (size_t b = a + 1; b < SampleSize(); ++b) {
        const int forth = CompareC(range_, At(Sample(a)), At(Sample(b))),
                  back = CompareC(range_, At(Sample(b)), At(Sample(a)));
        if ((forth == 0) != (back == 0))
          return Fail(CheckKind::kBadComparator, OrderCause::kNoSign, Sample(a), Sample(b));
        if (forth == 0) ties.Add(a, At(Sample(a)), b, At(Sample(b)));
      }
    }
    ties.Report(range_.__name_, SampleSize());
  }

  const __range& range_;
  const Elements& elements_;
  const size_t first_;
};

bool StartWatching(const __range& range, const Elements& elements) {
  namespace counters = shadow::counters;
  if (!counters::Start()) return false;
  if (range.__comparator_) counters::Watch(range.__comparator_, range.__comparator_size_, 3);
  for (size_t i = 0; i < std::min(elements.Count(), kSampleSize); ++i)
    counters::Watch(elements.At(i), range.__size_, i < 2 ? 1 : 0);
  return true;
}

void Try(const __range& range, const Elements& elements, Caller& caller) {
  const Trial trial(range, elements);
  const bool is_watched = !caller.was_tried || caller.change == Change::kCounts;
  if (is_watched && !StartWatching(range, elements)) return;
  try {
    if (is_watched) trial.IsBefore(FirstTried(range), FirstTried(range) + 1);
    if (!is_watched || shadow::counters::WhatChanged() != Change::kOther) trial.Run();
  } catch (...) {
    // The algorithm's own calls may throw too, and those are the program's to handle.
  }
  if (is_watched) caller.change = shadow::counters::Finish();
  caller.was_tried = true;
}

void TryIfDue(const __range& range) {
  if (!shadow::IsOn() || is_on_trial) return;
  Caller& caller = CallerOf(range);
  const unsigned count = ++caller.count;
  if (caller.change == Change::kOther || (count > kFirstCalls && (count & (count - 1)) != 0)) return;
  if (!IsChecked(range.__need_ >= __sorted ? CheckKind::kUnsortedRange : CheckKind::kBadComparator)) return;
  // With one element, the comparator is never called, and need not work.
  const Elements elements(range);
  if (elements.Count() < FirstTried(range) + 2) return void(--caller.count);
  const unsigned site = redgreen_site;
  fflush(stdout);
  HostTrial(is_on_trial = true);
  Try(range, elements, caller);
  fflush(stdout);
  HostTrial(is_on_trial = false);
  redgreen_site = site;
}

void CheckC(__need need, const char* name, const void* array, size_t count, size_t size, ThreeWay compare,
            const void* key, bool (*call)(const __range&, const void*, const void*)) {
  const void* end = static_cast<const char*>(array) + count * size;
  if (size > 0 && compare)
    TryIfDue({need, name, __in_array, &array, &end, size, 0, false, call, nullptr, 0,
              reinterpret_cast<void*>(compare), key});
}

}  // namespace
}  // namespace redgreen

using namespace redgreen;

void std::__order::__redgreen_check_order(const __range& range) noexcept { TryIfDue(range); }

void std::__order::__redgreen_check_overlap(const void* first, const void* result, unsigned size) noexcept {
  if (!IsChecked(CheckKind::kOverlappingRanges)) return;
  const size_t distance = (static_cast<const char*>(result) - static_cast<const char*>(first)) / size;
  Misuse(CheckKind::kOverlappingRanges).Holder(first).Number(distance).Stop();
}

extern "C" {

void redgreen_checked_qsort(void* array, size_t count, size_t size, ThreeWay compare) {
  CheckC(__three_way, "qsort", array, count, size, compare, nullptr,
         [](const __range& range, const void* a, const void* b) { return CompareC(range, a, b) < 0; });
  qsort(array, count, size, compare);
}

void* redgreen_checked_bsearch(const void* key, const void* array, size_t count, size_t size,
                               ThreeWay compare) {
  CheckC(__search, nullptr, array, count, size, compare, key,
         [](const __range& range, const void* element, const void*) {
           return CompareC(range, range.__value_, element) > 0;
         });
  return bsearch(key, array, count, size, compare);
}

}  // extern "C"
