// Catch2's macros, on Redgreen's engine, under their long names. `catch.h` adds the short ones.
#pragma once

#include <redgreen/catch/benchmark.h>
#include <redgreen/catch/generators.h>
#include <redgreen/catch/matchers.h>
#include <redgreen/catch/test_case.h>
#include <redgreen/ctest.h>
#include <redgreen/macros/catch_templates.h>
#include <redgreen/macros/check.h>

// Redgreen defines the first for a source that names a listener's base class.
#if defined(REDGREEN_WANTS_CATCH_LISTENERS) || defined(CATCH_CONFIG_EXTERNAL_INTERFACES)
#include <redgreen/catch/listeners.h>
#endif

// Both versions bring these, and sources come to rely on that.
#include <cassert>
#include <ctime>
#include <iterator>
#include <ratio>

#define REDGREEN_CASE_(id, ...) \
  static void id(); \
  static const bool REDGREEN_JOIN_(id, _registered) __attribute__((unused)) = \
      ::redgreen::RegisterCase(&id, nullptr, __FILE__, __LINE__ __VA_OPT__(, ) __VA_ARGS__); \
  static void id()
#define REDGREEN_CASE_METHOD_(id, Run, fixture, ...) \
  namespace { \
  struct id : REDGREEN_UNWRAP_(fixture) { \
    void redgreen_body(); \
  }; \
  const bool REDGREEN_JOIN_(id, _registered) \
      __attribute__((unused)) = ::redgreen::RegisterCase(&::redgreen::Run<id>, #fixture, __FILE__, __LINE__, \
                                                         __VA_ARGS__); \
  } \
  void id::redgreen_body()
#define CATCH_TEST_CASE(...) REDGREEN_CASE_(REDGREEN_UNIQUE_(redgreen_case_), __VA_ARGS__)
#define CATCH_TEST_CASE_METHOD(fixture, ...) \
  REDGREEN_CASE_METHOD_(REDGREEN_UNIQUE_(redgreen_case_), RunCase, fixture, __VA_ARGS__)
#define CATCH_ANON_TEST_CASE() CATCH_TEST_CASE()
#define CATCH_REGISTER_TEST_CASE(function, ...) \
  static const bool REDGREEN_UNIQUE_(redgreen_case_) __attribute__((unused)) = \
      ::redgreen::RegisterCase(function, nullptr, __FILE__, __LINE__, __VA_ARGS__)
#define CATCH_METHOD_AS_TEST_CASE(method, ...) \
  CATCH_REGISTER_TEST_CASE([] { ::redgreen::CallOnNew(&method); }, __VA_ARGS__);
#define CATCH_TEST_CASE_PERSISTENT_FIXTURE(fixture, ...) \
  REDGREEN_CASE_METHOD_(REDGREEN_UNIQUE_(redgreen_case_), RunPersistentCase, fixture, __VA_ARGS__)
#define CATCH_SCENARIO(...) CATCH_TEST_CASE("Scenario: " __VA_ARGS__)
#define CATCH_SCENARIO_METHOD(fixture, ...) CATCH_TEST_CASE_METHOD(fixture, "Scenario: " __VA_ARGS__)

#define CATCH_SECTION(...) \
  if (const ::redgreen::Section REDGREEN_UNIQUE_(redgreen_section_){__FILE__, __LINE__, __VA_ARGS__})
#define CATCH_DYNAMIC_SECTION(...) CATCH_SECTION((::testing::Message() << __VA_ARGS__).GetString())
#define CATCH_GIVEN(text) CATCH_DYNAMIC_SECTION("Given: " << text)
#define CATCH_AND_GIVEN(text) CATCH_DYNAMIC_SECTION("And given: " << text)
#define CATCH_WHEN(text) CATCH_DYNAMIC_SECTION("When: " << text)
#define CATCH_AND_WHEN(text) CATCH_DYNAMIC_SECTION("And when: " << text)
#define CATCH_THEN(text) CATCH_DYNAMIC_SECTION("Then: " << text)
#define CATCH_AND_THEN(text) CATCH_DYNAMIC_SECTION("And: " << text)

#define REDGREEN_GENERATE_(capture, ...) \
  ::Catch::Generators::Current(__FILE__, __LINE__, __COUNTER__, [capture] { \
    using namespace ::Catch::Generators; \
    return Chain(__VA_ARGS__); \
  })
#define GENERATE(...) REDGREEN_GENERATE_(, __VA_ARGS__)
#define GENERATE_COPY(...) REDGREEN_GENERATE_(=, __VA_ARGS__)
#define GENERATE_REF(...) REDGREEN_GENERATE_(&, __VA_ARGS__)

// `statement` and `handlers` are in parentheses, since they may have commas. They set `redgreen_holds`.
// clang-format off
#define REDGREEN_CATCH_(severity, name, statement, handlers, ...) \
  do { \
    _Pragma("clang diagnostic push") \
    _Pragma("clang diagnostic ignored \"-Wparentheses\"") \
    bool redgreen_holds = true; \
    try { \
      REDGREEN_UNWRAP_ONCE_ statement; \
    } REDGREEN_UNWRAP_ONCE_ handlers \
    ::redgreen::Conclude(redgreen_holds, ::redgreen::severity, __FILE__, __LINE__, name "( " #__VA_ARGS__ " )"); \
    _Pragma("clang diagnostic pop") \
  } while (false)
// clang-format on
#define REDGREEN_UNWRAP_ONCE_(...) __VA_ARGS__
#define REDGREEN_UNEXPECTED_ \
  catch (...) { \
    redgreen_holds = ::redgreen::RefuteUnexpected(); \
  }
#define REDGREEN_JUDGE_(severity, name, holds, ...) \
  REDGREEN_CATCH_(severity, name, (redgreen_holds = holds), (REDGREEN_UNEXPECTED_), __VA_ARGS__)
#define REDGREEN_IS_MET_(wanted, ...) \
  ::redgreen::decomposition::IsMet((static_cast<::redgreen::decomposition::Decomposer<wanted>&&>( \
                                        ::redgreen::decomposition::wanting_##wanted) <= __VA_ARGS__))
#define REDGREEN_IS_(severity, name, wanted, ...) \
  REDGREEN_JUDGE_(severity, name, REDGREEN_IS_MET_(wanted, __VA_ARGS__), __VA_ARGS__)
#define REDGREEN_THROWS_(severity, name, expression, handlers, ...) \
  REDGREEN_CATCH_(severity, name, \
                  (static_cast<void> expression; redgreen_holds = ::redgreen::RefuteMissingException()), \
                  handlers, __VA_ARGS__)
#define REDGREEN_NOTHROW_(severity, name, ...) \
  REDGREEN_CATCH_(severity, name, (static_cast<void>(__VA_ARGS__)), (REDGREEN_UNEXPECTED_), __VA_ARGS__)

#define CATCH_REQUIRE(...) REDGREEN_IS_(kAbort, "REQUIRE", true, __VA_ARGS__)
#define CATCH_REQUIRE_FALSE(...) REDGREEN_IS_(kAbort, "REQUIRE_FALSE", false, __VA_ARGS__)
#define CATCH_REQUIRE_THAT(value, matcher) \
  REDGREEN_JUDGE_(kAbort, "REQUIRE_THAT", (::redgreen::CatchThat(value, matcher)), value, matcher)
#define CATCH_REQUIRE_NOTHROW(...) REDGREEN_NOTHROW_(kAbort, "REQUIRE_NOTHROW", __VA_ARGS__)
#define CATCH_REQUIRE_THROWS(...) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS", (__VA_ARGS__), (catch (...) { ::redgreen::Caught(); }), \
                   __VA_ARGS__)
#define CATCH_REQUIRE_THROWS_AS(expression, type) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_AS", (expression), (catch (type const&) {} REDGREEN_UNEXPECTED_), \
                   expression, type)
#define CATCH_REQUIRE_THROWS_WITH(expression, matcher) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_WITH", (expression), (catch (...) { \
                     redgreen_holds = ::redgreen::CatchThat(::redgreen::CaughtMessage(), matcher); \
                   }), \
                   expression, matcher)
#define CATCH_REQUIRE_THROWS_MATCHES(expression, type, matcher) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_MATCHES", (expression), (catch (type const& error) { \
                     redgreen_holds = ::redgreen::CatchThat(error, matcher); \
                   } REDGREEN_UNEXPECTED_), \
                   expression, type, matcher)

#define CATCH_CHECK(...) REDGREEN_IS_(kNonFatal, "CHECK", true, __VA_ARGS__)
#define CATCH_CHECK_FALSE(...) REDGREEN_IS_(kNonFatal, "CHECK_FALSE", false, __VA_ARGS__)
#define CATCH_CHECK_THAT(value, matcher) \
  REDGREEN_JUDGE_(kNonFatal, "CHECK_THAT", (::redgreen::CatchThat(value, matcher)), value, matcher)
#define CATCH_CHECK_NOTHROW(...) REDGREEN_NOTHROW_(kNonFatal, "CHECK_NOTHROW", __VA_ARGS__)
#define CATCH_CHECK_THROWS(...) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS", (__VA_ARGS__), (catch (...) { ::redgreen::Caught(); }), \
                   __VA_ARGS__)
#define CATCH_CHECK_THROWS_AS(expression, type) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_AS", (expression), \
                   (catch (type const&) {} REDGREEN_UNEXPECTED_), expression, type)
#define CATCH_CHECK_THROWS_WITH(expression, matcher) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_WITH", (expression), (catch (...) { \
                     redgreen_holds = ::redgreen::CatchThat(::redgreen::CaughtMessage(), matcher); \
                   }), \
                   expression, matcher)
#define CATCH_CHECK_THROWS_MATCHES(expression, type, matcher) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_MATCHES", (expression), (catch (type const& error) { \
                     redgreen_holds = ::redgreen::CatchThat(error, matcher); \
                   } REDGREEN_UNEXPECTED_), \
                   expression, type, matcher)

#define CATCH_CHECK_NOFAIL(...) \
  do { \
    (void)REDGREEN_TRY_((void)(__VA_ARGS__), , catch (...) { ::redgreen::Caught(); }); \
  } while (false)
#define CATCH_CHECKED_IF(...) if (__VA_ARGS__)
#define CATCH_CHECKED_ELSE(...) if (!(__VA_ARGS__))

#define CATCH_BENCHMARK(name, ...) \
  if (const ::Catch::Benchmark::Benchmark redgreen_benchmark{name}) redgreen_benchmark = [&](int __VA_ARGS__)
#define CATCH_BENCHMARK_ADVANCED(name) \
  if (const ::Catch::Benchmark::Benchmark redgreen_benchmark{name}) redgreen_benchmark = [&]

#define CATCH_STATIC_REQUIRE(...) static_assert(__VA_ARGS__, #__VA_ARGS__)
#define CATCH_STATIC_REQUIRE_FALSE(...) static_assert(!(__VA_ARGS__), "!(" #__VA_ARGS__ ")")

#define CATCH_STATIC_CHECK CATCH_STATIC_REQUIRE
#define CATCH_STATIC_CHECK_FALSE CATCH_STATIC_REQUIRE_FALSE

#define CATCH_INFO(message) REDGREEN_TRACE_((::testing::Message() << message).GetString())
#define CATCH_UNSCOPED_INFO(message) ::redgreen::AddUnscopedInfo(::testing::Message() << message)
#define CATCH_CAPTURE(...) REDGREEN_TRACE_(::redgreen::Capture(#__VA_ARGS__, __VA_ARGS__))
#define CATCH_WARN(message) ::redgreen::Log(::testing::Message() << message)

#define CATCH_FAIL(...) REDGREEN_ANNOUNCE_(kAbort, __FILE__, __LINE__, "Failed") __VA_OPT__(<<) __VA_ARGS__
#define CATCH_FAIL_CHECK(...) \
  REDGREEN_ANNOUNCE_(kNonFatal, __FILE__, __LINE__, "Failed") __VA_OPT__(<<) __VA_ARGS__
#define CATCH_SUCCEED(...) \
  REDGREEN_ANNOUNCE_(kSuccess, __FILE__, __LINE__, "Succeeded") __VA_OPT__(<<) __VA_ARGS__
#define CATCH_SKIP(...) \
  ((REDGREEN_ANNOUNCE_(kSkip, __FILE__, __LINE__, "") __VA_OPT__(<<) __VA_ARGS__), \
   throw ::redgreen::TestAborted())

#define CATCH_REGISTER_ENUM(type, ...) \
  template <> \
  struct Catch::StringMaker<type> { \
    static ::std::string convert(type value) { \
      return ::Catch::Detail::EnumNameAmong(#__VA_ARGS__, static_cast<long long>(value), __VA_ARGS__); \
    } \
  };

#define REDGREEN_TRANSLATOR_(id, parameter) \
  static ::std::string id(parameter); \
  static const bool REDGREEN_JOIN_(id, _added) __attribute__((unused)) = ::redgreen::AddTranslatorOf(&id); \
  static ::std::string id(parameter)
#define CATCH_TRANSLATE_EXCEPTION(parameter) \
  REDGREEN_TRANSLATOR_(REDGREEN_UNIQUE_(redgreen_translator_), parameter)
#define CATCH_REGISTER_TAG_ALIAS(alias, specification) \
  static const bool REDGREEN_UNIQUE_(redgreen_alias_) __attribute__((unused)) = \
      ::redgreen::AddTagAlias(alias, specification);

#define CATCH_VERSION_MAJOR 3
#define CATCH_VERSION_MINOR 7
