// The handlers of Clang's checks of integer arithmetic.

#include "misuse.h"
#include "sanitizer.h"

namespace redgreen::sanitizer {
namespace {

// Code that is compiled against an `_abort` handler has no way to go on.
enum class Way { kMayGoOn, kMustStop };

bool Stops(CheckKind kind, Way way) { return way == Way::kMustStop || IsChecked(kind); }

void Overflow(const Operation* data, Handle a, const char* op, Handle b, Way way) {
  if (!Stops(CheckKind::kSignedOverflow, way)) return;
  Stop(FaultKind::kOverflow,
       Number(data->left, a) + op + Number(data->left, b) + " does not fit in " + data->left->name,
       data->source);
}

void Negation(const Operation* data, Handle a, Way way) {
  if (!Stops(CheckKind::kSignedOverflow, way)) return;
  Stop(FaultKind::kOverflow, "-(" + Number(data->left, a) + ") does not fit in " + data->left->name,
       data->source);
}

// Neither fault can be switched off, since the division itself would trap, as it does on a desktop.
[[noreturn]] void Division(const Operation* data, Handle a, Handle b) {
  if (Number(data->left, b) == "-1") Overflow(data, a, " / ", b, Way::kMustStop);
  Stop(FaultKind::kDivisionByZero, "", data->source);
}

void Shift(const Operation* data, Handle a, Handle b, Way way) {
  const bool is_in_range = Integer(data->right, b) < data->left->Bits();
  const bool is_negative =
      data->left->IsSigned() && data->left->Bits() <= 64 && static_cast<int64_t>(Integer(data->left, a)) < 0;
  if (is_in_range && !is_negative) return Overflow(data, a, " << ", b, way);
  if (!Stops(CheckKind::kBadShift, way)) return;
  Stop(FaultKind::kBadShift,
       Number(data->left, a) + " of type " + data->left->name + " cannot be shifted by " +
           Number(data->right, b),
       data->source);
}

}  // namespace

extern "C" {

// Objects that earlier versions compiled call the `_abort` ones.
#define REDGREEN_HANDLERS(suffix, way) \
  void __ubsan_handle_add_overflow##suffix(const Operation* data, Handle a, Handle b) { \
    Overflow(data, a, " + ", b, way); \
  } \
  void __ubsan_handle_sub_overflow##suffix(const Operation* data, Handle a, Handle b) { \
    Overflow(data, a, " - ", b, way); \
  } \
  void __ubsan_handle_mul_overflow##suffix(const Operation* data, Handle a, Handle b) { \
    Overflow(data, a, " * ", b, way); \
  } \
  void __ubsan_handle_negate_overflow##suffix(const Operation* data, Handle a) { Negation(data, a, way); } \
  void __ubsan_handle_divrem_overflow##suffix(const Operation* data, Handle a, Handle b) { \
    Division(data, a, b); \
  } \
  void __ubsan_handle_shift_out_of_bounds##suffix(const Operation* data, Handle a, Handle b) { \
    Shift(data, a, b, way); \
  }
REDGREEN_HANDLERS(, Way::kMayGoOn)
REDGREEN_HANDLERS(_abort, Way::kMustStop)

}  // extern "C"

}  // namespace redgreen::sanitizer
