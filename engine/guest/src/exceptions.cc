// Remembers on whose behalf each exception was thrown, since the stack is gone by the time it is reported.

#include <cxxabi.h>

#include "memory/shadow.h"

namespace redgreen {
namespace {

struct Thrown {
  // Inverted, so that it keeps no block from counting as leaked.
  uintptr_t object;
  unsigned site;
};

// The latest ones. A handler may throw and catch others before it lets its own go on.
Thrown thrown[16];
size_t thrown_count;

// Hosts take long over each call that an exception ends. The bytes of stack that those had stand in for their
// number, up to what the deepest recursion of small calls has.
constexpr size_t kWorkPerByteUnwound = 8, kMostBytesUnwound = 256 << 10;
uintptr_t stack_at_throw;

void CountUnwinding(uintptr_t stack) {
  const uintptr_t deepest = std::exchange(stack_at_throw, 0);
  if (deepest != 0 && deepest < stack)
    shadow::CountWork(std::min<size_t>(stack - deepest, kMostBytesUnwound) * kWorkPerByteUnwound);
}

}  // namespace

unsigned ThrowSite() {
  const std::exception_ptr current = std::current_exception();
  const uintptr_t object = *reinterpret_cast<const uintptr_t*>(&current);
  for (size_t age = 1; age <= std::size(thrown); ++age) {
    const Thrown& entry = thrown[(thrown_count - age) % std::size(thrown)];
    if (entry.object == ~object) return entry.site;
  }
  return 0;
}

std::string ThrownType() { return TypeName(*abi::__cxa_current_exception_type()); }

extern "C" {

[[noreturn]] void __real___cxa_throw(void* object, std::type_info* type, void* (*destroy)(void*));
void* __real___cxa_begin_catch(void* exception) noexcept;

[[noreturn]] void __wrap___cxa_throw(void* object, std::type_info* type, void* (*destroy)(void*)) {
  thrown[thrown_count++ % std::size(thrown)] = {~uintptr_t(object), redgreen_site};
  stack_at_throw = uintptr_t(__builtin_frame_address(0));
  __real___cxa_throw(object, type, destroy);
}

void* __wrap___cxa_begin_catch(void* exception) noexcept {
  shadow::LeaveUnwoundFrames();
  CountUnwinding(uintptr_t(__builtin_frame_address(0)));
  return __real___cxa_begin_catch(exception);
}

}  // extern "C"

}  // namespace redgreen
