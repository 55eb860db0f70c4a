// Values that their types cannot hold, and those that an array's length or an argument may not have.

#include "values.h"

#include "sanitizer.h"

namespace redgreen::sanitizer {
namespace {

struct Builtin {
  Source source;
  enum : uint8_t { kTrailingZeros, kLeadingZeros, kAssumption } kind;
};

struct Parameter {
  Source call, attribute;
  // From one.
  int position;
};

// The latest length of zero. A parameter such as `int items[count]` may have that, since it is only a
// pointer.
struct {
  const Operation* data;
  unsigned site;
} zero_length;

// The C library's checks share this kind, and have the low numbers for their causes.
Misuse BadArgument(ValueCause cause) {
  constexpr unsigned kFirstCause = 1 << 16;
  return Misuse(CheckKind::kBadArgument, kFirstCause + static_cast<unsigned>(cause));
}

bool IsInLibrary(const Source& source) { return source.file && strstr(source.file, "/.sysroot/"); }

long double Real(const Type* type, Handle handle) {
  if (type->info == 32) return std::bit_cast<float>(handle);
  if (type->info == 64) return *reinterpret_cast<double*>(handle);
  return *reinterpret_cast<long double*>(handle);
}

// Whether the type has 64 bits on a desktop, and then holds the value.
bool FitsOnDesktop(const Type* type, long double value) {
  if (type->Is("long")) return value >= -0x1p63L && value < 0x1p63L;
  return type->Is("unsigned long") && value > -1 && value < 0x1p64L;
}

[[noreturn]] void StopForLength(const Operation* data, int64_t length) {
  Misuse(CheckKind::kArrayLength).Number(length).Stop(data->source.file, data->source.line);
}

}  // namespace

// `address` is zero if it is not known.
[[gnu::noinline]] void NoteInvalid(const Operation* data, Handle handle, uintptr_t address) {
  const Type* type = data->left;
  // Of scoped enums, which Clang does not call integers, it checks only those that are based on `bool`.
  const bool is_bool = type->kind != Type::kInteger || type->Is("bool") || type->Is("_Bool");
  const CheckKind kind = is_bool ? CheckKind::kInvalidBool : CheckKind::kInvalidEnum;
  if (!IsChecked(kind)) return;
  Misuse misuse(kind);
  misuse.Text(type->name).Number(is_bool ? uint8_t(handle) : Integer(type, handle));
  if (address != 0) misuse.Object(reinterpret_cast<void*>(address));
  misuse.Stop(data->source.file, data->source.line);
}

extern "C" {

void __ubsan_handle_float_cast_overflow(const Operation* data, Handle handle) {
  if (!IsChecked(CheckKind::kFloatConversion)) return;
  const long double value = Real(data->left, handle);
  const Type* target = data->right;
  if (FitsOnDesktop(target, value)) return;
  const ValueCause cause = std::isnan(value)   ? ValueCause::kNotANumber
                           : std::isinf(value) ? ValueCause::kInfinite
                           : value < 0         ? ValueCause::kTooLow
                                               : ValueCause::kTooHigh;
  char text[32];
  const bool is_shown_whole = std::abs(value) >= 1e6 && std::abs(value) < 1e20;
  snprintf(text, sizeof text, is_shown_whole ? "%.0Lf" : "%Lg", value);
  Misuse misuse(CheckKind::kFloatConversion, cause);
  misuse.Text(text).Text(data->left->name).Text(target->name);
  if (target->kind == Type::kInteger) misuse.Number(target->Bits()).Number(target->IsSigned());
  misuse.Stop(data->source.file, data->source.line);
}

// The linker calls the second in place of the first, except in optimised code that may only be copying.
// An unset value has whatever bits were there before, and may be copied.
void __ubsan_handle_load_invalid_value(const Operation*, Handle) {}
void redgreen_shadow_invalid(const Operation* data, Handle handle, uintptr_t address, uint64_t unset_bits) {
  // A wide value comes as a copy in memory.
  if (data->left->Bits() > 32) unset_bits = *reinterpret_cast<uint64_t*>(shadow::Of(handle));
  if (unset_bits == 0) NoteInvalid(data, handle, address);
}

void __ubsan_handle_vla_bound_not_positive(const Operation* data, Handle handle) {
  if (!IsChecked(CheckKind::kArrayLength)) return;
  if (const int64_t length = Integer(data->left, handle)) StopForLength(data, length);
  zero_length = {data, redgreen_site};
}

// The linker calls this after the handler, if it knows that the array is no parameter. One that is never used
// gets no room, and would go unnoticed.
void redgreen_shadow_declared() { shadow::NoteEmptyArray(); }

void __ubsan_handle_invalid_builtin(const Builtin* data) {
  if (!IsChecked(CheckKind::kBadArgument)) return;
  const ValueCause cause = data->kind == Builtin::kTrailingZeros  ? ValueCause::kTrailingZeros
                           : data->kind == Builtin::kLeadingZeros ? ValueCause::kLeadingZeros
                                                                  : ValueCause::kFalseAssumption;
  BadArgument(cause).Stop(data->source.file, data->source.line);
}

void __ubsan_handle_nonnull_arg(const Parameter* data) {
  if (!IsChecked(CheckKind::kBadArgument) || IsInLibrary(data->call)) return;
  const ValueCause cause =
      IsInLibrary(data->attribute) ? ValueCause::kNullForLibrary : ValueCause::kNullArgument;
  BadArgument(cause).Number(data->position).Stop(data->call.file, data->call.line);
}

void __ubsan_handle_nonnull_return_v1(const Source*, const Source* statement) {
  if (!IsChecked(CheckKind::kBadArgument)) return;
  BadArgument(ValueCause::kNullResult).Stop(statement->file, statement->line);
}

}  // extern "C"

}  // namespace redgreen::sanitizer

namespace redgreen::shadow {
namespace {

[[noreturn, gnu::noinline]] void StopForAlignment(uintptr_t address, size_t size, ValueCause access) {
  Misuse(CheckKind::kMisaligned, access).Number(size).Object(reinterpret_cast<void*>(address)).Stop();
}

}  // namespace

void NoteMisaligned(uintptr_t address, size_t size, ValueCause access) {
  if (IsChecked(CheckKind::kMisaligned)) StopForAlignment(address, size, access);
}

void NoteEmptyArray() {
  const auto [data, site] = sanitizer::zero_length;
  // Sites count bytes of code, and an array gets its room soon after its length is checked.
  constexpr unsigned kNearby = 512;
  if (data && redgreen_site - site < kNearby) sanitizer::StopForLength(data, 0);
}

}  // namespace redgreen::shadow
