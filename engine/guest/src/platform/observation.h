// How the glue tells the host of something that may come out otherwise on a desktop. The program goes on. If
// the test then fails, runner/src/explain/platform decides whether this deserves a note.
//
//   if (IsNews(Difference::kRandomNumbers)) Observe(Difference::kRandomNumbers, RandomSource::kRand);
#pragma once

#include "../host.h"
#include "differences.h"

// Nothing here allocates or is itself checked, so it serves in any state of the program.
namespace redgreen::shadow {

// Whether this step has yet to tell of `difference` at the user's current instruction with this `key`. It is
// false after a few dozen of one difference, so a loop makes few calls to the host.
bool IsNews(Difference difference, uint32_t key = 0);

struct Particulars {
  std::initializer_list<uint64_t> numbers = {};
  const char* text = nullptr;
  // With no file, or one of the library's, the line is that of `redgreen_site`.
  const char* file = nullptr;
  unsigned line = 0;
};

void SendObservation(Difference difference, unsigned cause, const Particulars& particulars);

template <class Cause = unsigned>
void Observe(Difference difference, Cause cause = {}, const Particulars& particulars = {}) {
  SendObservation(difference, static_cast<unsigned>(cause), particulars);
}

// All is news again.
void StartObserving();
// A test's body starts again for another section, so what it did before explains no later failure.
void ForgetObservations();

}  // namespace redgreen::shadow

namespace redgreen {

using shadow::IsNews;
using shadow::Observe;

}  // namespace redgreen
