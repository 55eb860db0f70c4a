// The few traits and handles that let templates stay tiny and leave the work to the glue.
//
// These are system headers, so Clang accepts `if constexpr` and fold expressions in C++14 too.
#pragma once

#include <redgreen/protocol.h>
#include <redgreen/standard.h>

namespace redgreen {

// A type as a value, so that a generic lambda can be told a type in C++14: `decltype(tag)::Type`.
template <class T>
struct Tag {
  using Type = T;
};
// Lets a macro use any type, such as a pointer to a function, where only a name would parse.
template <class T>
using Same = T;
// Clang's built-in traits are used throughout, since each of the library's costs an instantiation.
template <class T>
using Bare = __remove_cvref(T);
template <class T>
T&& Declare();

template <class Void, template <class...> class Expression, class... Ts>
constexpr bool kDetected = false;
template <template <class...> class Expression, class... Ts>
constexpr bool kDetected<std::__void_t<Expression<Ts...>>, Expression, Ts...> = true;
// Whether `Expression<Ts...>` is well formed.
template <template <class...> class Expression, class... Ts>
constexpr bool kValid = kDetected<void, Expression, Ts...>;

// Whether T is an instance of `Template`.
template <class T, template <class...> class Template>
constexpr bool kIsA = false;
template <template <class...> class Template, class... Ts>
constexpr bool kIsA<Template<Ts...>, Template> = true;

template <class F, class... Arguments>
using CallResult = decltype(Declare<F>()(Declare<Arguments>()...));
template <class T>
using SizeOf = decltype(sizeof(T));
// As `If<condition> = 0`, it leaves a template out of overload resolution unless the condition holds.
template <bool kCondition>
using If = std::enable_if_t<kCondition, int>;

template <class T>
constexpr bool kIsCString = __is_same(__decay(T), const char*) || __is_same(__decay(T), char*);

// A heap object on its way to the glue, which then owns it. Having no destructor, it costs no code.
struct Owned {
  void* object;
  void (*destroy)(void*);
};

// With `Own`, the whole of erasing a value: the glue keeps the `void*`, and this function alone remembers its
// type.
template <class T>
void Destroy(void* object) {
  delete static_cast<T*>(object);
}

template <class T>
Owned Own(T&& value) {
  return {new __decay(T)(static_cast<T&&>(value)), &Destroy<__decay(T)>};
}

// A string argument that the glue copies at once.
struct Text {
  Text(const char* text);         // NOLINT: converts on purpose.
  Text(const std::string& text);  // NOLINT
  const char* data;
  size_t size;
};

// The name of a type as it is written in C++.
std::string TypeName(const std::type_info& type);

// Ends a test after a failed CTEST_ASSERT or REQUIRE, whose failure is already reported.
struct TestAborted {};

}  // namespace redgreen
