// How doctest makes text of values and types, and how a failure shows its operands.
#pragma once

#include <redgreen/catch/assertion.h>
#include <redgreen/doctest/config.h>
#include <redgreen/doctest/text.h>

namespace doctest {
namespace detail {

#ifdef DOCTEST_CONFIG_TREAT_CHAR_STAR_AS_STRING
constexpr bool kCharPointersAreText = true;
#else
constexpr bool kCharPointersAreText = false;
#endif

// The text of a value that has no printer.
constexpr char kUnprintable[] = "{?}";

// Unlike the precompiled header's, this sees the operators that a source declares before its #include.
template <class T>
using Streamed = decltype(redgreen::Declare<std::ostream&>() << redgreen::Declare<const T&>());

template <class T>
void Stream(const void* value, std::ostream* out) {
  *out << *static_cast<const T*>(value);
}

template <class T>
constexpr bool kIsCharArray = __is_array(T) && __is_same(__remove_cv(__remove_extent(T)), char);

template <class T>
constexpr bool IsNamelessEnum() {
  if constexpr (__is_enum(T)) return !redgreen::kValid<Streamed, T> || redgreen::kLacksPrinter<T>;
  return false;
}

String AddressText(const volatile void* address);
// The type in the __PRETTY_FUNCTION__ of `toString<T>()`.
String TypeIn(const char* signature);

}  // namespace detail

template <class T>
struct StringMaker {
  static String convert(const T& value) {
    if constexpr (__is_same(T, bool)) {
      return value ? "true" : "false";
    } else if constexpr (__is_same(T, char) || __is_same(T, signed char) || __is_same(T, unsigned char)) {
      return std::to_string(value);
    } else if constexpr (detail::IsNamelessEnum<T>()) {
      return std::to_string(+static_cast<__underlying_type(T)>(value));
    } else if constexpr (detail::kIsCharArray<T>) {
      return String(value, strnlen(value, __array_extent(T, 0)));
    } else if constexpr (redgreen::kIsCString<T> && detail::kCharPointersAreText) {
      return value ? value : "nullptr";
    } else if constexpr (__is_pointer(T) || __is_array(T) || __is_same(T, std::nullptr_t)) {
      return detail::AddressText((const volatile void*)value);
    } else if constexpr (redgreen::kValid<detail::Streamed, T> && !__is_function(T)) {
      return redgreen::Printed({__builtin_addressof(value), &detail::Stream<T>});
    } else {
      return detail::kUnprintable;
    }
  }
};

template <class T>
String toString(const T& value) {
  using Plain = __remove_cv(T);
  return StringMaker<Plain>::convert(*(const Plain*)__builtin_addressof(value));
}

template <class T>
String toString() {
  return detail::TypeIn(__PRETTY_FUNCTION__);
}

#ifndef DOCTEST_STRINGIFY
#define DOCTEST_STRINGIFY(...) toString(__VA_ARGS__)
#endif

namespace detail {

template <class T>
using Stringified = decltype(doctest::toString(DOCTEST_STRINGIFY(redgreen::Declare<const T&>())));

// A `toString` beside the type comes first. It may give a std::string, or anything else that can be printed.
template <class T>
String TextOf(const T& value) {
  if constexpr (redgreen::kValid<Stringified, T>) {
    return doctest::toString(DOCTEST_STRINGIFY(value));
  } else {
    return doctest::toString(value);
  }
}

template <class T>
void Show(const void* address, std::ostream* out);

// Numbers and strings look as they do in Catch2's failures, and most of those printers are precompiled.
template <class T>
constexpr redgreen::PrintFunction ChooseShow() {
  if constexpr (__is_arithmetic(T) || __is_same(T, std::string)) {
    return &redgreen::Stringify<T>;
  } else if constexpr (kIsCharArray<T>) {
    return &redgreen::Print<T>;
  } else if constexpr (__is_function(T) || __is_array(T)) {
    return &redgreen::PrintAddress;
  } else {
    return &Show<T>;
  }
}
template <class T>
constexpr redgreen::PrintFunction kShow = ChooseShow<__remove_cv(T)>();

// Only these are shown by their elements. Upstream looks into no container, so another's might not compile.
template <class T>
constexpr bool kIsStandardContainer = redgreen::kIsA<T, std::vector> || redgreen::kIsA<T, std::set> ||
                                      redgreen::kIsA<T, std::map> || redgreen::kIsA<T, std::unordered_map>;
template <class T, size_t kSize>
constexpr bool kIsStandardContainer<std::array<T, kSize>> = true;

template <class T>
void ShowParts(const T& value, std::ostream* out) {
  if constexpr (kIsStandardContainer<T>) {
    size_t count = 0;
    for (const typename T::value_type& element : value) {
      if (!redgreen::PrintSeparator(count++, out)) break;
      kShow<typename T::value_type>(__builtin_addressof(element), out);
    }
    redgreen::PrintRaw(count ? " }" : "{}", out);
  } else if constexpr (redgreen::kIsA<T, std::pair>) {
    using redgreen::Bare;
    redgreen::PrintFields({{__builtin_addressof(value.first), kShow<Bare<decltype(value.first)>>},
                           {__builtin_addressof(value.second), kShow<Bare<decltype(value.second)>>}},
                          out);
#if __cplusplus >= 201703L
  } else if constexpr (redgreen::kIsA<T, std::optional>) {
    if (!value) return redgreen::PrintRaw("(nullopt)", out);
    redgreen::PrintFields({{__builtin_addressof(*value), kShow<typename T::value_type>}}, out);
#endif
  } else {
    redgreen::PrintRaw(kUnprintable, out);
  }
}

template <class T>
void Show(const void* address, std::ostream* out) {
  const T& value = *static_cast<const T*>(address);
  const String text = detail::TextOf(value);
  if constexpr (IsNamelessEnum<T>()) {
    if (text == doctest::toString(+static_cast<__underlying_type(T)>(value)))
      redgreen::NoteEnum(&redgreen::enum_tag<T>, {address, &Show<T>}, sizeof(T),
                         __is_signed(__underlying_type(T)));
  } else if constexpr (!redgreen::kValid<Streamed, T>) {
    if (text == kUnprintable) return detail::ShowParts(value, out);
  }
  redgreen::PrintRaw(text.c_str(), out);
}

}  // namespace detail
}  // namespace doctest
