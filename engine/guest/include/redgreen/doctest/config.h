// doctest's version, the switches that follow from others, and its macros for portable code.
#pragma once

#include <redgreen/macros/preprocessor.h>

#define DOCTEST_LIBRARY_INCLUDED
#define DOCTEST_VERSION_MAJOR 2
#define DOCTEST_VERSION_MINOR 4
#define DOCTEST_VERSION_PATCH 12
#define DOCTEST_VERSION_STR "2.4.12"
#define DOCTEST_VERSION 20412

#if !defined(__cpp_exceptions) && !defined(DOCTEST_CONFIG_NO_EXCEPTIONS)
#define DOCTEST_CONFIG_NO_EXCEPTIONS
#endif
#if defined(DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS) && !defined(DOCTEST_CONFIG_NO_EXCEPTIONS)
#define DOCTEST_CONFIG_NO_EXCEPTIONS
#endif
#if defined(DOCTEST_CONFIG_NO_EXCEPTIONS) && !defined(DOCTEST_CONFIG_NO_TRY_CATCH_IN_ASSERTS)
#define DOCTEST_CONFIG_NO_TRY_CATCH_IN_ASSERTS
#endif
#ifndef DOCTEST_CONFIG_OPTIONS_PREFIX
#define DOCTEST_CONFIG_OPTIONS_PREFIX "dt-"
#define REDGREEN_DOCTEST_HAS_USUAL_PREFIX_
#endif

#define DOCTEST_COMPILER(major, minor, patch) ((major)*10000000 + (minor)*100000 + (patch))
#define DOCTEST_CLANG DOCTEST_COMPILER(__clang_major__, __clang_minor__, __clang_patchlevel__)
#define DOCTEST_GCC 0
#define DOCTEST_ICC 0
#define DOCTEST_MSVC 0
#define DOCTEST_CPLUSPLUS __cplusplus

#define DOCTEST_HAS_BUILTIN(name) __has_builtin(name)
#define DOCTEST_CAT(a, b) REDGREEN_JOIN_(a, b)
#define DOCTEST_ANONYMOUS(name) REDGREEN_UNIQUE_(name)
#define DOCTEST_TOSTR_IMPL(text) #text
#define DOCTEST_TOSTR(text) DOCTEST_TOSTR_IMPL(text)
#define DOCTEST_EMPTY
#define DOCTEST_TO_LVALUE(...) ::doctest::detail::kLvalue<decltype(__VA_ARGS__), __VA_ARGS__>
#define DOCTEST_GLOBAL_NO_WARNINGS(name, ...) \
  static const int name __attribute__((unused)) = ((void)(__VA_ARGS__), 0);
#define DOCTEST_BREAK_INTO_DEBUGGER() static_cast<void>(0)

#define DOCTEST_INTERFACE
#define DOCTEST_SYMBOL_EXPORT
#define DOCTEST_SYMBOL_IMPORT
#define DOCTEST_NOINLINE __attribute__((noinline))
#define DOCTEST_INLINE_NOINLINE inline DOCTEST_NOINLINE
#define DOCTEST_ALIGNMENT(size) __attribute__((aligned(size)))
#define DOCTEST_UNUSED __attribute__((unused))
#ifndef DOCTEST_NORETURN
#define DOCTEST_NORETURN [[noreturn]]
#endif
#ifndef DOCTEST_NOEXCEPT
#define DOCTEST_NOEXCEPT noexcept
#endif
#ifndef DOCTEST_CONSTEXPR
#define DOCTEST_CONSTEXPR constexpr
#endif
#ifndef DOCTEST_CONSTEXPR_FUNC
#define DOCTEST_CONSTEXPR_FUNC constexpr
#endif
#ifndef DOCTEST_THREAD_LOCAL
#define DOCTEST_THREAD_LOCAL
#endif

#define REDGREEN_DOCTEST_PRAGMA_(text) _Pragma(#text)
#define DOCTEST_CLANG_SUPPRESS_WARNING_PUSH _Pragma("clang diagnostic push")
#define DOCTEST_CLANG_SUPPRESS_WARNING(option) REDGREEN_DOCTEST_PRAGMA_(clang diagnostic ignored option)
#define DOCTEST_CLANG_SUPPRESS_WARNING_POP _Pragma("clang diagnostic pop")
#define DOCTEST_CLANG_SUPPRESS_WARNING_WITH_PUSH(option) \
  DOCTEST_CLANG_SUPPRESS_WARNING_PUSH DOCTEST_CLANG_SUPPRESS_WARNING(option)
#define DOCTEST_GCC_SUPPRESS_WARNING_PUSH
#define DOCTEST_GCC_SUPPRESS_WARNING(option)
#define DOCTEST_GCC_SUPPRESS_WARNING_POP
#define DOCTEST_GCC_SUPPRESS_WARNING_WITH_PUSH(option)
#define DOCTEST_MSVC_SUPPRESS_WARNING_PUSH
#define DOCTEST_MSVC_SUPPRESS_WARNING(number)
#define DOCTEST_MSVC_SUPPRESS_WARNING_POP
#define DOCTEST_MSVC_SUPPRESS_WARNING_WITH_PUSH(number)
#define DOCTEST_SUPPRESS_COMMON_WARNINGS_PUSH DOCTEST_CLANG_SUPPRESS_WARNING_PUSH
#define DOCTEST_SUPPRESS_COMMON_WARNINGS_POP DOCTEST_CLANG_SUPPRESS_WARNING_POP
#define DOCTEST_MAKE_STD_HEADERS_CLEAN_FROM_WARNINGS_ON_WALL_BEGIN
#define DOCTEST_MAKE_STD_HEADERS_CLEAN_FROM_WARNINGS_ON_WALL_END
