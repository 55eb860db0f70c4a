// Turns undefined behaviour, failed checks and fatal calls into faults that name their cause.

#include "host.h"
#include "misuse/sanitizer.h"

using redgreen::Fault;
using redgreen::FaultKind;
using namespace redgreen::sanitizer;

extern "C" {

// Runs the program's handler of SIGABRT, if it has one.
void redgreen_announce_abort();

void __ubsan_handle_type_mismatch_v1_abort(const Operation* data, uintptr_t) {
  Stop(FaultKind::kNullPointer, "dereference", data->source);
}
void __ubsan_handle_missing_return(const Source* source) { Stop(FaultKind::kMissingReturn, "", *source); }
void __ubsan_handle_builtin_unreachable(const Source* source) { Stop(FaultKind::kUnreachable, "", *source); }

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
  redgreen::EndTrial();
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
