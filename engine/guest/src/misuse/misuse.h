// How a check tells the host what it found. It sends facts, and runner/src/explain/misuse has the words.
//
//   if (overlaps && IsChecked(CheckKind::kOverlappingCopy))
//     Misuse(CheckKind::kOverlappingCopy, cause).Text("memcpy").Object(target).Stop();
#pragma once

#include "../memory/shadow.h"
#include "check_kinds.h"

namespace redgreen::shadow {

// False if the user has switched off that check, or all of them.
bool IsChecked(CheckKind kind);

// It allocates nothing and is not itself checked, so it serves in any state of the program. There is only
// ever one, and it holds sixteen details.
class Misuse {
 public:
  template <class Cause = unsigned>
  explicit Misuse(CheckKind kind, Cause cause = {}) {
    Begin(kind, static_cast<unsigned>(cause));
  }
  Misuse& Number(uint64_t number);
  // The text must last until `Stop`.
  Misuse& Text(const char* text, size_t size);
  Misuse& Text(const char* text);
  // The variable or block at the address, with where it came from.
  Misuse& Object(const volatile void* address);
  // As `Object`, but for an address in a block it is the local variable that points there, such as a vector.
  Misuse& Holder(const volatile void* address);
  // A value that `redgreen_site` had.
  Misuse& Site(unsigned site);
  // With no file, or one of the library's, the host finds the user's line from the call stack.
  [[noreturn]] void Stop(const char* file = nullptr, unsigned line = 0);

 private:
  static void Begin(CheckKind kind, unsigned cause);
};

}  // namespace redgreen::shadow

namespace redgreen {

using shadow::IsChecked;
using shadow::Misuse;

}  // namespace redgreen
