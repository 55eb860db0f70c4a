// Turns undefined behaviour, failed checks and fatal calls into faults that name their cause.

#include "host.h"

using redgreen::Fault;
using redgreen::FaultKind;

namespace {

// These two and the handlers' data have the layouts that Clang's -fsanitize gives them.
struct Source {
  const char* file;
  unsigned line, column;
};

struct Type {
  uint16_t kind, info;
  char name[1];
};

struct Operation {
  Source source;
  const Type *left, *right;
};

// An integer wider than a pointer is passed by address.
std::string Number(const Type* type, uintptr_t handle) {
  const unsigned bits = 1u << (type->info >> 1);
  const bool is_signed = type->info & 1;
  if (bits > 64) return "a " + std::to_string(bits) + "-bit number";
  const uint64_t value = bits > 32 ? *reinterpret_cast<uint64_t*>(handle) : handle;
  return is_signed ? std::to_string(static_cast<int64_t>(value << (64 - bits)) >> (64 - bits))
                   : std::to_string(value);
}

[[noreturn]] void Stop(FaultKind kind, const std::string& detail, const Source& source) {
  Fault(kind, detail.c_str(), source.file ? source.file : "", source.line);
}

[[noreturn]] void Overflow(const Operation* data, uintptr_t a, const char* op, uintptr_t b) {
  Stop(FaultKind::kOverflow,
       Number(data->left, a) + op + Number(data->left, b) + " does not fit in " + data->left->name,
       data->source);
}

}  // namespace

extern "C" {

// Runs the program's handler of SIGABRT, if it has one.
void redgreen_announce_abort();

void __ubsan_handle_type_mismatch_v1_abort(const Operation* data, uintptr_t) {
  Stop(FaultKind::kNullPointer, "dereference", data->source);
}
void __ubsan_handle_add_overflow_abort(const Operation* data, uintptr_t a, uintptr_t b) {
  Overflow(data, a, " + ", b);
}
void __ubsan_handle_sub_overflow_abort(const Operation* data, uintptr_t a, uintptr_t b) {
  Overflow(data, a, " - ", b);
}
void __ubsan_handle_mul_overflow_abort(const Operation* data, uintptr_t a, uintptr_t b) {
  Overflow(data, a, " * ", b);
}
void __ubsan_handle_missing_return(const Source* source) { Stop(FaultKind::kMissingReturn, "", *source); }
void __ubsan_handle_builtin_unreachable(const Source* source) { Stop(FaultKind::kUnreachable, "", *source); }

void __ubsan_handle_negate_overflow_abort(const Operation* data, uintptr_t a) {
  Stop(FaultKind::kOverflow, "-(" + Number(data->left, a) + ") does not fit in " + data->left->name,
       data->source);
}

void __ubsan_handle_divrem_overflow_abort(const Operation* data, uintptr_t a, uintptr_t b) {
  if (Number(data->left, b) == "-1") Overflow(data, a, " / ", b);
  Stop(FaultKind::kDivisionByZero, "", data->source);
}

void __ubsan_handle_shift_out_of_bounds_abort(const Operation* data, uintptr_t a, uintptr_t b) {
  const std::string distance = Number(data->right, b);
  const bool is_in_range =
      isdigit(distance[0]) && distance.size() < 4 && atoi(distance.c_str()) < 1 << (data->left->info >> 1);
  if (is_in_range && Number(data->left, a)[0] != '-') Overflow(data, a, " << ", b);
  Stop(FaultKind::kBadShift,
       Number(data->left, a) + " of type " + data->left->name + " cannot be shifted by " +
           Number(data->right, b),
       data->source);
}

void __ubsan_handle_out_of_bounds_abort(const Operation* data, uintptr_t index) {
  Stop(FaultKind::kOutOfBounds, "index " + Number(data->right, index) + " of an array " + data->left->name,
       data->source);
}

void __ubsan_handle_pointer_overflow_abort(const Source* source, uintptr_t base, uintptr_t) {
  if (base == 0) Stop(FaultKind::kNullPointer, "used as an array", *source);
  Stop(FaultKind::kOutOfBounds, "an index or an offset is far too large", *source);
}

// The message is "FILE:LINE: libc++ Hardening assertion EXPRESSION failed: SENTENCE\n".
void redgreen_library_check_failed(const char* message) noexcept {
  const char* sentence = strstr(message, " failed: ");
  sentence = sentence ? sentence + strlen(" failed: ") : message;
  Fault(FaultKind::kLibraryCheck, std::string(sentence, strcspn(sentence, "\n")).c_str());
}

void __assert_fail(const char* condition, const char* file, int line, const char* function) {
  fprintf(stderr, "%s:%d: %s: Assertion `%s' failed.\n", file, line, function, condition);
  redgreen_announce_abort();
  Fault(FaultKind::kAssert, condition, file, line);
}

// The linker makes a function call this in place of what the program lacks.
void redgreen_undefined(unsigned gap) { Fault(FaultKind::kUndefined, std::to_string(gap).c_str()); }

void abort() {
  redgreen_announce_abort();
  Fault(FaultKind::kAbort);
}

void __cxa_pure_virtual() { Fault(FaultKind::kPureVirtual); }

// The linker puts this before indirect calls: see CALLEE_CHECK in runner/src/link/resolve.rs.
void (*redgreen_check_callee(void (*callee)()))() {
  if (callee == __cxa_pure_virtual) __cxa_pure_virtual();
  return callee;
}

}  // extern "C"
