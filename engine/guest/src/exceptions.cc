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
  __real___cxa_throw(object, type, destroy);
}

void* __wrap___cxa_begin_catch(void* exception) noexcept {
  shadow::LeaveUnwoundFrames();
  return __real___cxa_begin_catch(exception);
}

}  // extern "C"

}  // namespace redgreen
