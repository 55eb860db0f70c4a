// Catch2's macros, on Redgreen's engine.
#pragma once

#include <redgreen/catch/matchers.h>
#include <redgreen/catch/test_case.h>
#include <redgreen/ctest.h>
#include <redgreen/macros/check.h>

#define REDGREEN_CASE_(id, ...) \
  static void id(); \
  static const bool REDGREEN_JOIN_(id, _registered) __attribute__((unused)) = \
      ::redgreen::RegisterCase(&id, nullptr, __FILE__, __LINE__ __VA_OPT__(, ) __VA_ARGS__); \
  static void id()
#define REDGREEN_CASE_METHOD_(id, fixture, ...) \
  namespace { \
  struct id : REDGREEN_UNWRAP_(fixture) { \
    void redgreen_body(); \
  }; \
  const bool REDGREEN_JOIN_(id, _registered) \
      __attribute__((unused)) = ::redgreen::RegisterCase(&::redgreen::RunCase<id>, #fixture, __FILE__, \
                                                         __LINE__, __VA_ARGS__); \
  } \
  void id::redgreen_body()
#define REDGREEN_TEMPLATE_CASE_(id, name, tags, ...) \
  namespace { \
  template <class TestType> \
  struct id { \
    void redgreen_body(); \
  }; \
  const bool REDGREEN_JOIN_(id, _registered) __attribute__((unused)) = \
      ::redgreen::RegisterForEachType<id REDGREEN_EACH_(REDGREEN_CASE_TYPE_, __VA_ARGS__)>(__FILE__, \
                                                                                           __LINE__, name, \
                                                                                           tags); \
  } \
  template <class TestType> \
  void id<TestType>::redgreen_body()
#define REDGREEN_CASE_TYPE_(n, type) , REDGREEN_UNWRAP_(type)

#define TEST_CASE(...) REDGREEN_CASE_(REDGREEN_UNIQUE_(redgreen_case_), __VA_ARGS__)
#define TEST_CASE_METHOD(fixture, ...) \
  REDGREEN_CASE_METHOD_(REDGREEN_UNIQUE_(redgreen_case_), fixture, __VA_ARGS__)
#define TEMPLATE_TEST_CASE(...) REDGREEN_TEMPLATE_CASE_(REDGREEN_UNIQUE_(redgreen_case_), __VA_ARGS__)
#define SCENARIO(...) TEST_CASE("Scenario: " __VA_ARGS__)
#define SCENARIO_METHOD(fixture, ...) TEST_CASE_METHOD(fixture, "Scenario: " __VA_ARGS__)

#define SECTION(...) \
  if (const ::redgreen::Section REDGREEN_UNIQUE_(redgreen_section_){__FILE__, __LINE__, __VA_ARGS__})
#define DYNAMIC_SECTION(...) SECTION((::testing::Message() << __VA_ARGS__).GetString())
#define GIVEN(text) DYNAMIC_SECTION("Given: " << text)
#define AND_GIVEN(text) DYNAMIC_SECTION("And given: " << text)
#define WHEN(text) DYNAMIC_SECTION("When: " << text)
#define AND_WHEN(text) DYNAMIC_SECTION("And when: " << text)
#define THEN(text) DYNAMIC_SECTION("Then: " << text)
#define AND_THEN(text) DYNAMIC_SECTION("And: " << text)

#define REDGREEN_GENERATE_(capture, ...) \
  ::Catch::Generators::Current(__FILE__, __LINE__, __COUNTER__, [capture] { \
    using namespace ::Catch::Generators; \
    return Chain(__VA_ARGS__); \
  })
#define GENERATE(...) REDGREEN_GENERATE_(, __VA_ARGS__)
#define GENERATE_COPY(...) REDGREEN_GENERATE_(=, __VA_ARGS__)
#define GENERATE_REF(...) REDGREEN_GENERATE_(&, __VA_ARGS__)

// `holds` is in parentheses, since it may have commas.
#define REDGREEN_CATCH_(severity, name, holds, ...) \
  do { \
    _Pragma("clang diagnostic push") \
        _Pragma("clang diagnostic ignored \"-Wparentheses\"") if (!holds)::redgreen::submit = \
            ::redgreen::Describe(::redgreen::severity, __FILE__, __LINE__, name "( " #__VA_ARGS__ " )"); \
    _Pragma("clang diagnostic pop") \
  } while (false)
#define REDGREEN_IS_(severity, name, wanted, ...) \
  REDGREEN_JUDGE_(severity, name, ((::redgreen::Decomposer{wanted} <= __VA_ARGS__).Holds()), __VA_ARGS__)
#define REDGREEN_JUDGE_(severity, name, holds, ...) \
  REDGREEN_CATCH_(severity, name, (REDGREEN_TRY_(redgreen_holds = holds, , REDGREEN_UNEXPECTED_)), \
                  __VA_ARGS__)
#define REDGREEN_THROWS_(severity, name, expression, handlers, ...) \
  REDGREEN_CATCH_( \
      severity, name, \
      (REDGREEN_TRY_(static_cast<void> expression, \
                     redgreen_holds = ::redgreen::RefuteExpansion("because", "no exception was thrown"), \
                     REDGREEN_UNWRAP_ONCE_ handlers)), \
      __VA_ARGS__)
#define REDGREEN_UNWRAP_ONCE_(...) __VA_ARGS__
#define REDGREEN_UNEXPECTED_ \
  catch (...) { \
    redgreen_holds = ::redgreen::RefuteExpansion("due to unexpected exception with message", \
                                                 ::redgreen::CaughtMessage()); \
  }
#define REDGREEN_NOTHROW_(severity, name, ...) \
  REDGREEN_CATCH_(severity, name, (REDGREEN_TRY_(static_cast<void>(__VA_ARGS__), , REDGREEN_UNEXPECTED_)), \
                  __VA_ARGS__)

#define REQUIRE(...) REDGREEN_IS_(kAbort, "REQUIRE", true, __VA_ARGS__)
#define REQUIRE_FALSE(...) REDGREEN_IS_(kAbort, "REQUIRE_FALSE", false, __VA_ARGS__)
#define REQUIRE_THAT(value, matcher) \
  REDGREEN_JUDGE_(kAbort, "REQUIRE_THAT", (::redgreen::CatchThat(value, matcher)), value, matcher)
#define REQUIRE_NOTHROW(...) REDGREEN_NOTHROW_(kAbort, "REQUIRE_NOTHROW", __VA_ARGS__)
#define REQUIRE_THROWS(...) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS", (__VA_ARGS__), (catch (...) { ::redgreen::Caught(); }), \
                   __VA_ARGS__)
#define REQUIRE_THROWS_AS(expression, type) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_AS", (expression), (catch (type const&) {} REDGREEN_UNEXPECTED_), \
                   expression, type)
#define REQUIRE_THROWS_WITH(expression, matcher) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_WITH", (expression), (catch (...) { \
                     redgreen_holds = ::redgreen::CatchThat(::redgreen::CaughtMessage(), matcher); \
                   }), \
                   expression, matcher)
#define REQUIRE_THROWS_MATCHES(expression, type, matcher) \
  REDGREEN_THROWS_(kAbort, "REQUIRE_THROWS_MATCHES", (expression), (catch (type const& error) { \
                     redgreen_holds = ::redgreen::CatchThat(error, matcher); \
                   } REDGREEN_UNEXPECTED_), \
                   expression, type, matcher)

#define CHECK(...) REDGREEN_IS_(kNonFatal, "CHECK", true, __VA_ARGS__)
#define CHECK_FALSE(...) REDGREEN_IS_(kNonFatal, "CHECK_FALSE", false, __VA_ARGS__)
#define CHECK_THAT(value, matcher) \
  REDGREEN_JUDGE_(kNonFatal, "CHECK_THAT", (::redgreen::CatchThat(value, matcher)), value, matcher)
#define CHECK_NOTHROW(...) REDGREEN_NOTHROW_(kNonFatal, "CHECK_NOTHROW", __VA_ARGS__)
#define CHECK_THROWS(...) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS", (__VA_ARGS__), (catch (...) { ::redgreen::Caught(); }), \
                   __VA_ARGS__)
#define CHECK_THROWS_AS(expression, type) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_AS", (expression), \
                   (catch (type const&) {} REDGREEN_UNEXPECTED_), expression, type)
#define CHECK_THROWS_WITH(expression, matcher) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_WITH", (expression), (catch (...) { \
                     redgreen_holds = ::redgreen::CatchThat(::redgreen::CaughtMessage(), matcher); \
                   }), \
                   expression, matcher)
#define CHECK_THROWS_MATCHES(expression, type, matcher) \
  REDGREEN_THROWS_(kNonFatal, "CHECK_THROWS_MATCHES", (expression), (catch (type const& error) { \
                     redgreen_holds = ::redgreen::CatchThat(error, matcher); \
                   } REDGREEN_UNEXPECTED_), \
                   expression, type, matcher)

#define STATIC_REQUIRE(...) static_assert(__VA_ARGS__, #__VA_ARGS__)
#define STATIC_REQUIRE_FALSE(...) static_assert(!(__VA_ARGS__), "!(" #__VA_ARGS__ ")")

#define STATIC_CHECK STATIC_REQUIRE
#define STATIC_CHECK_FALSE STATIC_REQUIRE_FALSE

#define INFO(message) REDGREEN_TRACE_((::testing::Message() << message).GetString())
#define CAPTURE(...) REDGREEN_TRACE_(::redgreen::Capture(#__VA_ARGS__, __VA_ARGS__))
#define WARN(message) ::redgreen::Log(::testing::Message() << message)

#undef FAIL
#undef SUCCEED
#define FAIL(...) REDGREEN_ANNOUNCE_(kAbort, __FILE__, __LINE__, "Failed") __VA_OPT__(<<) __VA_ARGS__
#define FAIL_CHECK(...) REDGREEN_ANNOUNCE_(kNonFatal, __FILE__, __LINE__, "Failed") __VA_OPT__(<<) __VA_ARGS__
#define SUCCEED(...) REDGREEN_ANNOUNCE_(kSuccess, __FILE__, __LINE__, "Succeeded") __VA_OPT__(<<) __VA_ARGS__
#define SKIP(...) \
  ((REDGREEN_ANNOUNCE_(kSkip, __FILE__, __LINE__, "") __VA_OPT__(<<) __VA_ARGS__), \
   throw ::redgreen::TestAborted())

#define CATCH_REGISTER_ENUM(type, ...) \
  template <> \
  struct Catch::StringMaker<type> { \
    static ::std::string convert(type value) { \
      return ::Catch::Detail::EnumNameAmong(#__VA_ARGS__, static_cast<long long>(value), __VA_ARGS__); \
    } \
  };
