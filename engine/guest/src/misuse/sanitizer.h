// What the code of Clang's -fsanitize passes to its handlers, in the layouts that Clang gives it.
#pragma once

#include "../host.h"

namespace redgreen::sanitizer {

struct Source {
  const char* file;
  unsigned line, column;
};

struct Type {
  enum Kind : uint16_t { kInteger, kFloat };

  // These two are for an integer.
  unsigned Bits() const { return 1u << (info >> 1); }
  bool IsSigned() const { return info & 1; }
  // Whether it is `spelling`, under any alias and with any qualifier.
  bool Is(std::string_view spelling) const;

  Kind kind;
  // For a floating-point type, its bits.
  uint16_t info;
  // As in "'size_t' (aka 'unsigned long')".
  char name[1];
};

// A check that has only one type lacks `right`.
struct Operation {
  Source source;
  const Type *left, *right;
};

// A value, or its address if it is wider than a pointer.
using Handle = uintptr_t;

// An integer of up to 64 bits, with its sign extended.
uint64_t Integer(const Type* type, Handle handle);
std::string Number(const Type* type, Handle handle);

[[noreturn]] void Stop(FaultKind kind, const std::string& detail, const Source& source);

}  // namespace redgreen::sanitizer
