#include "short_strings.h"

#include "iterators.h"

namespace redgreen::shadow {
namespace {

// What last happened to a short string. The address is inverted, so that it keeps no block from counting as
// leaked.
struct Fate {
  uintptr_t string;
  unsigned site;
  bool has_grown;
};
constexpr size_t kFateCount = 256;
Fate fates[kFateCount];

[[gnu::always_inline]] inline Fate& FateAt(uintptr_t string) { return fates[string / kWord % kFateCount]; }

[[gnu::always_inline]] inline bool IsShort(const void* string) {
  return TextOfString(string).begin == uintptr_t(string);
}

// Where its text was, a string that has grown has the pointer to its block.
void BlameGrownString(uintptr_t address) {
  for (uintptr_t string = __builtin_align_down(address, kWord); address - string < kShortTextBytes;
       string -= kWord) {
    const Fate& fate = FateAt(string);
    if (~fate.string != string || !fate.has_grown) continue;
    if (!IsShort(AsPointer(string)) && IsBlock(WordAt(string)))
      Misuse(CheckKind::kDanglingView, ContainerCause::kGrownString)
          .Object(AsPointer(string))
          .Site(fate.site)
          .Stop();
  }
}

}  // namespace

// The text becomes unset, so that it may still be copied as part of something larger. The mark on the byte
// after it tells it from other unset bytes.
void EndString(const void* string) {
  const auto address = uintptr_t(string);
  if (~FateAt(address).string == address) FateAt(address).has_grown = false;
  if (!IsShort(string) || !IsThere(address) || !IsChecked(CheckKind::kDanglingView)) return;
  Mark(address, kShortTextBytes, kUnset);
  *Of(address + kShortTextBytes) = kStale;
  FateAt(address) = {~address, redgreen_site, false};
}

void GrowString(const void* string) {
  if (IsShort(string) && IsChecked(CheckKind::kDanglingView))
    FateAt(uintptr_t(string)) = {~uintptr_t(string), redgreen_site, true};
}

void BlameEndedString(uintptr_t address) {
  uintptr_t last = address;
  while (last - address < kShortTextBytes && StateAt(last) == kUnset) ++last;
  const uintptr_t string = last - kShortTextBytes;
  const Fate& fate = FateAt(string);
  if (last == address || StateAt(last) != kStale || ~fate.string != string) return;
  Misuse(CheckKind::kDanglingView, ContainerCause::kEndedString)
      .Object(AsPointer(string))
      .Site(fate.site)
      .Stop();
}

// A view is a pointer and a count.
extern "C" void __sanitizer_string_view(const void* view) noexcept {
  if (!BeginIteratorCheck() || WordAt(view, 1) == 0) return;
  BlameEndedString(WordAt(view));
  BlameGrownString(WordAt(view));
}

}  // namespace redgreen::shadow
