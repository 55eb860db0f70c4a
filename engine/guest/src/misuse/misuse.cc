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

void Misuse::Stop(const char* file, unsigned line) {
  HostMisuse(&report, file, SizeOf(file), line);
  __builtin_trap();
}

}  // namespace redgreen::shadow
