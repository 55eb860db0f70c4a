// doctest's macros for test cases, subcases and suites, under their long names.
#pragma once

#include <redgreen/doctest/context.h>
#include <redgreen/doctest/test_case.h>

#ifdef DOCTEST_CONFIG_DISABLE

// Each body becomes a template that nothing instantiates.
#define REDGREEN_DOCTEST_UNUSED_(T) \
  template <class T> \
  __attribute__((unused)) static inline void REDGREEN_UNIQUE_(redgreen_unused_)()
#define REDGREEN_DOCTEST_CASE_(id, title) REDGREEN_DOCTEST_UNUSED_()
#define REDGREEN_DOCTEST_MEMBER_(id, title) REDGREEN_DOCTEST_UNUSED_()
#define REDGREEN_DOCTEST_FIXTURE_(id, fixture, title) \
  namespace { \
  template <class> \
  struct id : fixture { \
    void redgreen_unused(); \
  }; \
  } \
  template <class redgreen_type> \
  void id<redgreen_type>::redgreen_unused()
#define REDGREEN_DOCTEST_TEMPLATE_(id, definition, title, T, ...) REDGREEN_DOCTEST_UNUSED_(T)
#define REDGREEN_DOCTEST_INSTANCES_(definition, ...) static_assert(true, "")
#define REDGREEN_DOCTEST_SUITE_(id, title) namespace
#define REDGREEN_DOCTEST_AT_START_(...) static_assert(true, "")
#define DOCTEST_SUBCASE(...)
#define DOCTEST_GENERATE(first, ...) (first)

#else

#define REDGREEN_DOCTEST_TITLE_(title) ::doctest::detail::CaseTitle{redgreen_inherited} * title
#define REDGREEN_DOCTEST_REGISTER_(id, body, title) \
  const bool REDGREEN_JOIN_(id, _registered) __attribute__((unused)) = \
      ::redgreen::RegisterCase(body, __FILE__, __LINE__, REDGREEN_DOCTEST_TITLE_(title));
#define REDGREEN_DOCTEST_CASE_(id, title) \
  static void id(); \
  static REDGREEN_DOCTEST_REGISTER_(id, &id, title) static void id()
// Only a member function's body sees a member that is declared later.
#define REDGREEN_DOCTEST_MEMBER_(id, title) \
  static ::redgreen::Same<void (*)()> REDGREEN_JOIN_(id, _address)() { return &id; } \
  static inline const bool REDGREEN_JOIN_(id, _registered) __attribute__((used)) = ::redgreen::RegisterCase( \
      REDGREEN_JOIN_(id, _address)(), __FILE__, __LINE__, REDGREEN_DOCTEST_TITLE_(title)); \
  static void id()
#define REDGREEN_DOCTEST_FIXTURE_(id, fixture, title) \
  namespace { \
  struct id : fixture { \
    void redgreen_body(); \
  }; \
  REDGREEN_DOCTEST_REGISTER_(id, &::redgreen::RunCase<id>, title) \
  } \
  void id::redgreen_body()
// What follows `T` comes between the definition and the body.
#define REDGREEN_DOCTEST_TEMPLATE_(id, definition, title, T, ...) \
  namespace { \
  template <class T> \
  struct id { \
    static void redgreen_body(); \
  }; \
  struct definition { \
    template <class redgreen_type> \
    static bool Add(const char* redgreen_file, int redgreen_line, int redgreen_instance) { \
      return ::redgreen::RegisterCase(&id<redgreen_type>::redgreen_body, redgreen_file, redgreen_line, \
                                      REDGREEN_DOCTEST_TITLE_(title), \
                                      ::doctest::toString<redgreen_type>().c_str(), redgreen_instance); \
    } \
  }; \
  } \
  __VA_ARGS__ \
  template <class T> \
  void id<T>::redgreen_body()
#define REDGREEN_DOCTEST_INSTANCES_(definition, ...) \
  REDGREEN_DOCTEST_AT_START_( \
      ::doctest::detail::AddInstances<definition>(static_cast<__VA_ARGS__*>(nullptr), __FILE__, __LINE__))
// The linker keeps what is in such a namespace to its own source.
#define REDGREEN_DOCTEST_SUITE_(id, title) \
  namespace id { \
  const ::doctest::detail::Decorations redgreen_inherited __attribute__((unused)) = \
      ::doctest::detail::SuiteTitle{} * title; \
  } \
  namespace id
#define REDGREEN_DOCTEST_AT_START_(...) \
  static const bool REDGREEN_JOIN_(REDGREEN_UNIQUE_(redgreen_case_), _done) __attribute__((unused)) = \
      ((void)(__VA_ARGS__), true)
#define DOCTEST_SUBCASE(...) \
  if (const ::doctest::detail::Subcase REDGREEN_UNIQUE_(redgreen_subcase_){__FILE__, __LINE__, __VA_ARGS__})
#define DOCTEST_GENERATE(...) ::doctest::detail::Generate(__VA_ARGS__)

#endif

#define DOCTEST_TEST_CASE(title) REDGREEN_DOCTEST_CASE_(REDGREEN_UNIQUE_(redgreen_case_), title)
// A class may be in several sources, so its members are named by their lines and not by __COUNTER__.
#define DOCTEST_TEST_CASE_CLASS(title) \
  REDGREEN_DOCTEST_MEMBER_(REDGREEN_JOIN_(redgreen_body, __LINE__), title)
#define DOCTEST_TEST_CASE_FIXTURE(fixture, title) \
  REDGREEN_DOCTEST_FIXTURE_(REDGREEN_UNIQUE_(redgreen_case_), fixture, title)

#define DOCTEST_TEST_CASE_TEMPLATE_DEFINE(title, T, name) \
  REDGREEN_DOCTEST_TEMPLATE_(REDGREEN_UNIQUE_(redgreen_case_), REDGREEN_JOIN_(name, _redgreen), title, T)
#define DOCTEST_TEST_CASE_TEMPLATE_APPLY(name, ...) \
  REDGREEN_DOCTEST_INSTANCES_(REDGREEN_JOIN_(name, _redgreen), __VA_ARGS__)
#define DOCTEST_TEST_CASE_TEMPLATE_INVOKE(name, ...) \
  DOCTEST_TEST_CASE_TEMPLATE_APPLY(name, ::std::tuple<__VA_ARGS__>)
#define DOCTEST_TEST_CASE_TEMPLATE_INSTANTIATE(...) DOCTEST_TEST_CASE_TEMPLATE_INVOKE(__VA_ARGS__)
#define REDGREEN_DOCTEST_TEMPLATE_FOR_(id, title, T, ...) \
  REDGREEN_DOCTEST_TEMPLATE_(id, REDGREEN_JOIN_(id, _redgreen), title, T, \
                             DOCTEST_TEST_CASE_TEMPLATE_INVOKE(id, __VA_ARGS__);)
#define DOCTEST_TEST_CASE_TEMPLATE(title, T, ...) \
  REDGREEN_DOCTEST_TEMPLATE_FOR_(REDGREEN_UNIQUE_(redgreen_case_), title, T, __VA_ARGS__)
#define DOCTEST_TYPE_TO_STRING_AS(text, ...) \
  template <> \
  inline ::doctest::String doctest::toString<__VA_ARGS__>() { \
    return text; \
  } \
  static_assert(true, "")
#define DOCTEST_TYPE_TO_STRING(...) DOCTEST_TYPE_TO_STRING_AS(#__VA_ARGS__, __VA_ARGS__)

#define DOCTEST_TEST_SUITE(title) REDGREEN_DOCTEST_SUITE_(REDGREEN_UNIQUE_(redgreen_suite_), title)
#define DOCTEST_TEST_SUITE_BEGIN(title) \
  REDGREEN_DOCTEST_AT_START_(::redgreen_inherited = ::doctest::detail::SuiteTitle{} * title)
#define DOCTEST_TEST_SUITE_END() DOCTEST_TEST_SUITE_BEGIN("")

// Listeners and lists get these names with upstream's spaces. The report and the filters leave them out.
#define DOCTEST_SCENARIO(title) DOCTEST_TEST_CASE("  Scenario: " title)
#define DOCTEST_SCENARIO_CLASS(title) DOCTEST_TEST_CASE_CLASS("  Scenario: " title)
#define DOCTEST_SCENARIO_METHOD(fixture, title) DOCTEST_TEST_CASE_FIXTURE(fixture, "  Scenario: " title)
#define DOCTEST_SCENARIO_TEMPLATE(title, ...) DOCTEST_TEST_CASE_TEMPLATE("  Scenario: " title, __VA_ARGS__)
#define DOCTEST_SCENARIO_TEMPLATE_DEFINE(title, ...) \
  DOCTEST_TEST_CASE_TEMPLATE_DEFINE("  Scenario: " title, __VA_ARGS__)
#define DOCTEST_GIVEN(text) DOCTEST_SUBCASE("   Given: " text)
#define DOCTEST_AND_GIVEN(text) DOCTEST_SUBCASE("     And: " text)
#define DOCTEST_WHEN(text) DOCTEST_SUBCASE("    When: " text)
#define DOCTEST_AND_WHEN(text) DOCTEST_SUBCASE("And when: " text)
#define DOCTEST_THEN(text) DOCTEST_SUBCASE("    Then: " text)
#define DOCTEST_AND_THEN(text) DOCTEST_SUBCASE("     And: " text)

#define REDGREEN_DOCTEST_TRANSLATOR_(id, parameter) \
  __attribute__((unused)) static ::doctest::String id(parameter); \
  REDGREEN_DOCTEST_AT_START_(::doctest::registerExceptionTranslator(&id)); \
  static ::doctest::String id(parameter)
#define DOCTEST_REGISTER_EXCEPTION_TRANSLATOR(parameter) \
  REDGREEN_DOCTEST_TRANSLATOR_(REDGREEN_UNIQUE_(redgreen_translator_), parameter)
#define DOCTEST_REGISTER_REPORTER(name, priority, ...) \
  REDGREEN_DOCTEST_AT_START_(::doctest::registerReporter<__VA_ARGS__>(name, priority, true))
#define DOCTEST_REGISTER_LISTENER(name, priority, ...) \
  REDGREEN_DOCTEST_AT_START_(::doctest::registerReporter<__VA_ARGS__>(name, priority, false))
