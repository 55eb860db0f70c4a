#include "observation.h"

namespace redgreen::shadow {

REDGREEN_IMPORT(observe)
int HostObserve(const void* report, unsigned site, const char* file, size_t file_size, unsigned line);
REDGREEN_IMPORT(forget_observations) int HostForgetObservations();

namespace {

constexpr size_t kDifferenceLimit = 16;
constexpr size_t kNewsLimit = 32;

struct Told {
  size_t count;
  struct {
    uint32_t site, key;
  } entries[kNewsLimit];
} told[kDifferenceLimit];

bool has_sent;

// `read_observation` in runner/src/sandbox reads these words.
struct {
  Difference difference;
  unsigned cause;
  const uint64_t* numbers;
  size_t count;
  const char* text;
  size_t size;
} report;

size_t SizeOf(const char* text) {
  // Volatile, or the loop becomes a call of strlen, which is checked.
  const volatile char* end = text;
  while (end && *end) ++end;
  return end - text;
}

}  // namespace

bool IsNews(Difference difference, uint32_t key) {
  auto& [count, entries] = told[static_cast<size_t>(difference)];
  if (count == kNewsLimit) return false;
  // A loop asks about the latest entry.
  for (size_t index = count; index--;)
    if (entries[index].site == redgreen_site && entries[index].key == key) return false;
  entries[count++] = {redgreen_site, key};
  return true;
}

void SendObservation(Difference difference, unsigned cause, const Particulars& particulars) {
  const auto& [numbers, text, file, line] = particulars;
  report = {difference, cause, numbers.begin(), numbers.size(), text, SizeOf(text)};
  has_sent = true;
  HostObserve(&report, redgreen_site, file, SizeOf(file), line);
}

void StartObserving() {
  for (Told& own : told) own.count = 0;
}

void ForgetObservations() {
  StartObserving();
  if (has_sent) HostForgetObservations();
  has_sent = false;
}

}  // namespace redgreen::shadow
