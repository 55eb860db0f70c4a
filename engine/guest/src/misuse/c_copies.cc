// The functions of the C library that copy: their source and target must not overlap, nor outgrow a member.

#include <cwchar>

#include "c_arguments.h"
#include "c_members.h"

namespace redgreen::shadow {

void ReportOverlap(Overlap overlap, const char* function, const void* target, const void* source) {
  if (!IsChecked(CheckKind::kOverlappingCopy)) return;
  Misuse(CheckKind::kOverlappingCopy, overlap).Text(function).Object(target).Object(source).Stop();
}

void ReportNegativeSize(const char* function, size_t size) {
  if (!IsChecked(CheckKind::kBadArgument)) return;
  Misuse(CheckKind::kBadArgument, BadCall::kNegativeSize).Text(function).Number(size).Stop();
}

}  // namespace redgreen::shadow

using namespace redgreen;
using shadow::RequireBlockInArray;
using shadow::RequireInArray;
using shadow::RequireSize;

namespace {

[[gnu::always_inline]] inline void RequireApart(Overlap overlap, const char* function, const void* target,
                                                size_t written, const void* source, size_t read) {
  const bool overlaps = target < source ? uintptr_t(source) - uintptr_t(target) < written
                                        : uintptr_t(target) - uintptr_t(source) < read;
  if (overlaps && written > 0 && read > 0) shadow::ReportOverlap(overlap, function, target, source);
}

[[gnu::always_inline]] inline void* Move(const char* function, void* target, const void* source,
                                         size_t size) {
  RequireBlockInArray(function, Overrun::kReadsBytes, source, size);
  RequireBlockInArray(function, Overrun::kWritesBytes, target, size);
  return memmove(target, source, size);
}

// Puts `length` characters and a '\0' after the `kept` ones that `target` has. Returns the new end.
[[gnu::always_inline]] inline char* PutText(const char* function, char* target, size_t kept,
                                            const char* source, size_t length, size_t read) {
  RequireApart(Overlap::kText, function, target, kept + length + 1, source, read);
  RequireInArray(function, Overrun::kWritesText, target, kept + length + 1);
  char* const end = static_cast<char*>(memmove(target + kept, source, length)) + length;
  *end = '\0';
  return end;
}

[[gnu::always_inline]] inline char* PutWholeText(const char* function, char* target, size_t kept,
                                                 const char* source) {
  const size_t length = strlen(source);
  return PutText(function, target, kept, source, length, length + 1);
}

}  // namespace

extern "C" {

// Clang calls these in place of its own code for a copy, in the user's functions. A structure that is
// assigned to itself is such a copy.
void* __asan_memcpy(void* target, const void* source, size_t size) {
  RequireSize("memcpy", size);
  if (target != source) RequireApart(Overlap::kBytes, "memcpy", target, size, source, size);
  return Move("memcpy", target, source, size);
}

void* __asan_memmove(void* target, const void* source, size_t size) {
  RequireSize("memmove", size);
  return Move("memmove", target, source, size);
}

void* __asan_memset(void* target, int byte, size_t size) {
  RequireSize("memset", size);
  RequireBlockInArray("memset", Overrun::kWritesBytes, target, size);
  return memset(target, byte, size);
}

// A call through a pointer, or one that is compiled with -fno-builtin.
void* redgreen_checked_memcpy(void* target, const void* source, size_t size) {
  return __asan_memcpy(target, source, size);
}
void* redgreen_checked_memmove(void* target, const void* source, size_t size) {
  return __asan_memmove(target, source, size);
}
void* redgreen_checked_memset(void* target, int byte, size_t size) {
  return __asan_memset(target, byte, size);
}

char* redgreen_checked_strcpy(char* target, const char* source) {
  const char* const detail = "passed to strcpy()";
  return PutWholeText("strcpy", NotNull(target, detail), 0, NotNull(source, detail)), target;
}

char* redgreen_checked_stpcpy(char* target, const char* source) {
  const char* const detail = "passed to stpcpy()";
  return PutWholeText("stpcpy", NotNull(target, detail), 0, NotNull(source, detail));
}

char* redgreen_checked_strcat(char* target, const char* source) {
  const char* const detail = "passed to strcat()";
  return PutWholeText("strcat", target, strlen(NotNull(target, detail)), NotNull(source, detail)), target;
}

// Appending the first characters of a string to itself reads none that is written.
char* redgreen_checked_strncat(char* target, const char* source, size_t limit) {
  const size_t length = strnlen(source, limit), kept = strlen(target);
  const size_t read = std::min(length + 1, limit);
  RequireApart(Overlap::kText, "strncat", target + kept, length + 1, source, read);
  return PutText("strncat", target, kept, source, length, 0), target;
}

char* redgreen_checked_strncpy(char* target, const char* source, size_t size) {
  RequireSize("strncpy", size);
  const size_t read = std::min(strnlen(source, size) + 1, size);
  RequireApart(Overlap::kText, "strncpy", target, read, source, read);
  RequireInArray("strncpy", Overrun::kWritesBytes, target, size);
  return strncpy(target, source, size);
}

wchar_t* redgreen_checked_wcscpy(wchar_t* target, const wchar_t* source) {
  const size_t size = (wcslen(source) + 1) * sizeof(wchar_t);
  RequireApart(Overlap::kText, "wcscpy", target, size, source, size);
  return static_cast<wchar_t*>(memmove(target, source, size));
}

}  // extern "C"
