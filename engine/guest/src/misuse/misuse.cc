#include "misuse.h"

namespace redgreen::shadow {
namespace {

constexpr size_t kDetailLimit = 16;
constexpr size_t kKindLimit = 64;

// `Misuse` in runner/src/sandbox reads these words.
struct {
  CheckKind kind;
  unsigned cause;
  size_t count;
  struct {
    Detail detail;
    uint32_t first, second;
  } details[kDetailLimit];
} report;

Facts objects[kDetailLimit];

enum class Answer : uint8_t { kNotAsked, kChecked, kAllowed };
Answer answers[kKindLimit];

void Add(Detail detail, uint32_t first, uint32_t second = 0) {
  if (report.count < kDetailLimit) report.details[report.count++] = {detail, first, second};
}

size_t SizeOf(const char* text) {
  // Volatile, or the loop becomes a call of strlen, which is checked.
  const volatile char* end = text;
  while (end && *end) ++end;
  return end - text;
}

struct Search {
  uintptr_t block, holder;
  size_t holder_size;
};

// Of several, the largest is taken, since a container is larger than its iterators. Then the oldest is.
void SearchFrame(void* state, const char* begin, const char* end) {
  Search& search = *static_cast<Search*>(state);
  for (auto word = uintptr_t(begin); word + sizeof word <= uintptr_t(end); word += sizeof word) {
    if (*Of(word) != kSet || WordAt(word) != search.block) continue;
    Facts facts = {};
    facts.address = word;
    if (FindVariable(facts) && facts.extent >= search.holder_size)
      search.holder = word, search.holder_size = facts.extent;
  }
}

}  // namespace

bool IsChecked(CheckKind kind) {
  Answer& answer = answers[static_cast<size_t>(kind)];
  if (answer == Answer::kNotAsked)
    answer = HostIsChecked(static_cast<unsigned>(kind)) ? Answer::kChecked : Answer::kAllowed;
  return answer == Answer::kChecked;
}

void Misuse::Begin(CheckKind kind, unsigned cause) {
  report.kind = kind, report.cause = cause, report.count = 0;
}

Misuse& Misuse::Number(uint64_t number) { return Add(Detail::kNumber, number, number >> 32), *this; }
Misuse& Misuse::Text(const char* text, size_t size) {
  return Add(Detail::kText, uintptr_t(text), size), *this;
}
Misuse& Misuse::Text(const char* text) { return Text(text, SizeOf(text)); }
Misuse& Misuse::Site(unsigned site) { return Add(Detail::kSite, site), *this; }

Misuse& Misuse::Object(const volatile void* address) {
  if (report.count == kDetailLimit) return *this;
  Facts& facts = objects[report.count];
  facts.address = uintptr_t(address);
  if (IsOn()) FindOwner(facts);
  return Add(Detail::kObject, uintptr_t(&facts)), *this;
}

Misuse& Misuse::Holder(const volatile void* address) {
  Facts facts = {};
  facts.address = uintptr_t(address);
  if (IsOn()) FindOwner(facts);
  Search search = {facts.start, uintptr_t(address), 0};
  if (facts.region == Region::kHeap || facts.region == Region::kSpare) VisitLiveFrames(SearchFrame, &search);
  return Object(reinterpret_cast<const void*>(search.holder));
}

void Misuse::Stop(const char* file, unsigned line) {
  HostMisuse(&report, file, SizeOf(file), line);
  __builtin_trap();
}

}  // namespace redgreen::shadow
