// The test in each switch that runner/src/mutation writes into the code under test.

#include "host.h"

namespace {

enum Answer : char { kUnasked, kOff, kOn };

// As many as the runner allows.
Answer answers[10000];
unsigned asked_below;

}  // namespace

void redgreen::ForgetMutants() { memset(answers, kUnasked, std::exchange(asked_below, 0)); }

extern "C" int redgreen_mutant(unsigned number) {
  if (number >= sizeof answers) return false;
  if (answers[number] == kUnasked) {
    answers[number] = redgreen::HostIsMutant(number) ? kOn : kOff;
    if (number >= asked_below) asked_below = number + 1;
  }
  return answers[number] == kOn;
}
