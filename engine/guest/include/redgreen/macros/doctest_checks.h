// What doctest's assertions and messages are made of, under each of its switches.
#pragma once

#include <redgreen/doctest/assertion.h>
#include <redgreen/doctest/logging.h>
#include <redgreen/doctest/numbers.h>

// clang-format off
#define REDGREEN_DOCTEST_QUIETLY_ \
  _Pragma("clang diagnostic push") \
  _Pragma("clang diagnostic ignored \"-Wparentheses\"") \
  _Pragma("clang diagnostic ignored \"-Wunused-value\"")

// A statement expression, unlike a lambda, can name a structured binding.
#ifdef DOCTEST_CONFIG_ASSERTS_RETURN_VALUES
#define REDGREEN_DOCTEST_BEGIN_ ({ REDGREEN_DOCTEST_QUIETLY_
#define REDGREEN_DOCTEST_END_(...) _Pragma("clang diagnostic pop") ::doctest::detail::Returned(__VA_ARGS__); })
#else
#define REDGREEN_DOCTEST_BEGIN_ do { REDGREEN_DOCTEST_QUIETLY_
#define REDGREEN_DOCTEST_END_(...) (void)(__VA_ARGS__); _Pragma("clang diagnostic pop") } while (false)
#endif
// clang-format on

#ifdef DOCTEST_CONFIG_NO_EXCEPTIONS
#define REDGREEN_DOCTEST_TYPE_(type) ::doctest::detail::WithoutAbort(::doctest::assertType::type)
#else
#define REDGREEN_DOCTEST_TYPE_(type) ::doctest::assertType::type
#endif

#ifdef DOCTEST_CONFIG_VOID_CAST_EXPRESSIONS
#define REDGREEN_DOCTEST_STATEMENT_(...) static_cast<void>(__VA_ARGS__);
#else
#define REDGREEN_DOCTEST_STATEMENT_(...) __VA_ARGS__;
#endif

#if defined(DOCTEST_CONFIG_NO_TRY_CATCH_IN_ASSERTS) || defined(DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
#define REDGREEN_DOCTEST_TRY_(...) __VA_ARGS__;
#else
#define REDGREEN_DOCTEST_TRY_(...) \
  try { \
    __VA_ARGS__; \
  } catch (...) { \
    redgreen_holds = ::doctest::detail::JudgeUnexpected(); \
  }
#endif

// `message` is in parentheses, and has nothing in them for an assertion without one.
#define REDGREEN_DOCTEST_MESSAGE_(...) __VA_OPT__(DOCTEST_INFO(__VA_ARGS__);)
#define REDGREEN_DOCTEST_CONCLUDE_(type, source) \
  ::doctest::detail::Conclude(redgreen_holds, REDGREEN_DOCTEST_TYPE_(type), __FILE__, __LINE__, source)
#define REDGREEN_DOCTEST_UNCHECKED_ REDGREEN_DOCTEST_BEGIN_ REDGREEN_DOCTEST_END_(false)

#ifndef DOCTEST_CONFIG_DISABLE

// The last arguments are an expression that says whether the assertion holds.
#define REDGREEN_DOCTEST_JUDGE_(type, message, source, ...) \
  REDGREEN_DOCTEST_BEGIN_ \
  REDGREEN_DOCTEST_MESSAGE_ message bool redgreen_holds; \
  REDGREEN_DOCTEST_TRY_(redgreen_holds = __VA_ARGS__) \
  REDGREEN_DOCTEST_END_(REDGREEN_DOCTEST_CONCLUDE_(type, source))
#define REDGREEN_DOCTEST_IS_(type, wanted, message, ...) \
  REDGREEN_DOCTEST_JUDGE_(type, message, #__VA_ARGS__, \
                          ::doctest::detail::decomposition::IsMet<wanted>( \
                              (static_cast<::doctest::detail::decomposition::Decomposer<wanted>&&>( \
                                   ::doctest::detail::decomposition::decomposer<wanted>) <= __VA_ARGS__)))
#define REDGREEN_DOCTEST_BINARY_(type, Compare, op, ...) \
  REDGREEN_DOCTEST_JUDGE_(type, (), #__VA_ARGS__, ::doctest::detail::Compare(__VA_ARGS__))
#define REDGREEN_DOCTEST_UNARY_(type, wanted, ...) \
  REDGREEN_DOCTEST_JUDGE_(type, (), #__VA_ARGS__, ::doctest::detail::IsUnary<wanted>(__VA_ARGS__))

#define DOCTEST_INFO(...) \
  const auto& REDGREEN_UNIQUE_(redgreen_info_) __attribute__((unused)) = \
      ::doctest::detail::MakeContextScope(__FILE__, __LINE__, [&](::std::ostream* redgreen_out) { \
        (void)(::doctest::detail::MessageBuilder{redgreen_out} __VA_OPT__(<<) __VA_ARGS__); \
      })
#define REDGREEN_DOCTEST_SAY_(level, file, line, ...) \
  REDGREEN_DOCTEST_BEGIN_ \
  const ::doctest::detail::Message redgreen_message; \
  (void)(redgreen_message.Builder() __VA_OPT__(<<) __VA_ARGS__); \
  redgreen_message.Send(REDGREEN_DOCTEST_TYPE_(level), file, line); \
  REDGREEN_DOCTEST_END_(true)

#else

#ifdef DOCTEST_CONFIG_EVALUATE_ASSERTS_EVEN_WHEN_DISABLED
#define REDGREEN_DOCTEST_IS_(type, wanted, message, ...) \
  REDGREEN_DOCTEST_BEGIN_ REDGREEN_DOCTEST_END_(static_cast<bool>(__VA_ARGS__) == wanted)
#define REDGREEN_DOCTEST_BINARY_(type, Compare, op, ...) \
  REDGREEN_DOCTEST_IS_(type, true, (), [](const auto& a, const auto& b) { return a op b; }(__VA_ARGS__))
#else
#define REDGREEN_DOCTEST_IS_(...) REDGREEN_DOCTEST_UNCHECKED_
#define REDGREEN_DOCTEST_BINARY_(...) REDGREEN_DOCTEST_UNCHECKED_
#endif
#define REDGREEN_DOCTEST_UNARY_(type, wanted, ...) REDGREEN_DOCTEST_IS_(type, wanted, (), __VA_ARGS__)
#define DOCTEST_INFO(...) static_cast<void>(0)
#define REDGREEN_DOCTEST_SAY_(...) REDGREEN_DOCTEST_UNCHECKED_

#endif

// An assertion about exceptions. `statement`, `text` and `Exception` are in parentheses, and the last two
// have nothing in them if they are not checked.
#if defined(DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS) || \
    (defined(DOCTEST_CONFIG_DISABLE) && !defined(DOCTEST_CONFIG_EVALUATE_ASSERTS_EVEN_WHEN_DISABLED))
#define REDGREEN_DOCTEST_THROWS_(...) REDGREEN_DOCTEST_UNCHECKED_
#elif defined(DOCTEST_CONFIG_NO_EXCEPTIONS)
#define REDGREEN_DOCTEST_THROWS_(...) \
  static_assert(false, \
                "exceptions are off: define DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS to skip this")
#else
#define REDGREEN_DOCTEST_THROWS_(type, message, statement, text, Exception) \
  REDGREEN_DOCTEST_BEGIN_ \
  REDGREEN_DOCTEST_MESSAGE_ message bool redgreen_holds = false; \
  if (::doctest::detail::ChecksThrows(::doctest::assertType::type)) { \
    constexpr auto redgreen_type = ::doctest::assertType::type; \
    const char* const redgreen_wanted = REDGREEN_DOCTEST_SPELT_ Exception; \
    const ::doctest::AssertData::StringContains* redgreen_message = nullptr; \
    REDGREEN_DOCTEST_WANT_TEXT_ text try { \
      REDGREEN_DOCTEST_STATEMENT_ statement REDGREEN_DOCTEST_THROWN_(kNothing); \
    } \
    REDGREEN_DOCTEST_CATCH_ Exception catch (...) { REDGREEN_DOCTEST_THROWN_(kOtherType); } \
    REDGREEN_DOCTEST_CONCLUDE_THROWS_(type, REDGREEN_DOCTEST_SPELT_ statement); \
  } \
  REDGREEN_DOCTEST_END_(redgreen_holds)
#endif
#define REDGREEN_DOCTEST_SPELT_(...) #__VA_ARGS__
#define REDGREEN_DOCTEST_WANT_TEXT_(...) \
  __VA_OPT__(const ::doctest::AssertData::StringContains redgreen_text = __VA_ARGS__; \
             redgreen_message = &redgreen_text;)
#define REDGREEN_DOCTEST_CATCH_(...) \
  __VA_OPT__(catch (const ::redgreen::Bare<__VA_ARGS__>&) { REDGREEN_DOCTEST_THROWN_(kWantedType); })
#define REDGREEN_DOCTEST_THROWN_(what) \
  redgreen_holds = ::doctest::detail::JudgeThrown(redgreen_type, ::doctest::detail::Thrown::what, \
                                                  redgreen_wanted, redgreen_message)
#ifdef DOCTEST_CONFIG_DISABLE
#define REDGREEN_DOCTEST_CONCLUDE_THROWS_(...)
#else
#define REDGREEN_DOCTEST_CONCLUDE_THROWS_(...) REDGREEN_DOCTEST_CONCLUDE_(__VA_ARGS__)
#endif

#define DOCTEST_CAPTURE(...) DOCTEST_INFO(#__VA_ARGS__ " := ", __VA_ARGS__)
#define DOCTEST_ADD_MESSAGE_AT(...) REDGREEN_DOCTEST_SAY_(is_warn, __VA_ARGS__)
#define DOCTEST_ADD_FAIL_CHECK_AT(...) REDGREEN_DOCTEST_SAY_(is_check, __VA_ARGS__)
#define DOCTEST_ADD_FAIL_AT(...) REDGREEN_DOCTEST_SAY_(is_require, __VA_ARGS__)
#define DOCTEST_MESSAGE(...) DOCTEST_ADD_MESSAGE_AT(__FILE__, __LINE__, __VA_ARGS__)
#define DOCTEST_FAIL_CHECK(...) DOCTEST_ADD_FAIL_CHECK_AT(__FILE__, __LINE__, __VA_ARGS__)
#define DOCTEST_FAIL(...) DOCTEST_ADD_FAIL_AT(__FILE__, __LINE__, __VA_ARGS__)
