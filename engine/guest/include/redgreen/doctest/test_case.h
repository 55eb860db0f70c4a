// doctest's test cases, with their decorators, subcases and types.
#pragma once

#include <redgreen/catch/test_case.h>
#include <redgreen/doctest/printing.h>
#include <redgreen/doctest/reporting.h>

namespace doctest {
namespace detail {

// `Title<…>{inherited} * "name" * skip()` gives the decorations of a test case or of a suite.
template <const char* Decorations::*kField>
struct Title {
  Decorations operator*(const char* title) { return inherited.*kField = title, inherited; }
  Decorations inherited;
};
using CaseTitle = Title<&Decorations::m_name>;
using SuiteTitle = Title<&Decorations::m_test_suite>;

}  // namespace detail

#define REDGREEN_DECORATOR_(name, Type, ...) \
  struct name { \
    name(Type given __VA_OPT__(=) __VA_ARGS__) : data(given) {} \
    friend detail::Decorations operator*(detail::Decorations all, const name& one) { \
      return all.m_##name = one.data, all; \
    } \
    Type data; \
  }
REDGREEN_DECORATOR_(test_suite, const char*, "");
REDGREEN_DECORATOR_(description, const char*, "");
REDGREEN_DECORATOR_(skip, bool, true);
REDGREEN_DECORATOR_(no_breaks, bool, true);
REDGREEN_DECORATOR_(no_output, bool, true);
REDGREEN_DECORATOR_(may_fail, bool, true);
REDGREEN_DECORATOR_(should_fail, bool, true);
REDGREEN_DECORATOR_(expected_failures, int, 0);
REDGREEN_DECORATOR_(timeout, double, 0);
#undef REDGREEN_DECORATOR_

}  // namespace doctest

namespace redgreen {

// A case that comes again with the same place, name and `instance` is in a header, and is left out.
// `type` names a template's argument, and `instance` is its position in its list.
bool RegisterCase(void (*body)(), const char* file, int line, const doctest::detail::Decorations& decorations,
                  const char* type = nullptr, int instance = 0);

}  // namespace redgreen

// What the test cases inherit. TEST_SUITE_BEGIN sets this, and the namespace of a TEST_SUITE has its own.
static doctest::detail::Decorations redgreen_inherited __attribute__((unused));

namespace doctest {
namespace detail {

template <class Definition, class... Ts>
bool AddInstances(std::tuple<Ts...>*, const char* file, int line) {
  int instance = 0;
  return (Definition::template Add<Ts>(file, line, instance++) && ...);
}

class Subcase {
 public:
  Subcase(const char* file, int line, const char* name);
  Subcase(const char* file, int line, const String& name) : Subcase(file, line, name.c_str()) {}
  Subcase(const Subcase&) = delete;
  ~Subcase();
  explicit operator bool() const noexcept { return is_entered_; }

 private:
  const char* file_;
  int line_;
  size_t depth_;
  bool is_entered_;
};

// Which of a GENERATE's values this run of the test case has.
size_t ChooseValue(size_t count);

template <class T, class... Others>
T Generate(T first, Others... others) {
  const T values[] = {first, static_cast<T>(others)...};
  return values[ChooseValue(1 + sizeof...(others))];
}

template <class T, T kValue>
__remove_cv(T) kLvalue = kValue;

}  // namespace detail

template <class Exception>
int registerExceptionTranslator(String (*translate)(Exception)) {
  redgreen::AddTranslator([=]() -> std::string {
#ifdef DOCTEST_CONFIG_NO_EXCEPTIONS
    return (void)translate, "";
#else
    try {
      throw;
    } catch (__remove_reference_t(Exception) & error) {
      return translate(error).c_str();
    }
#endif
  });
  return 0;
}

}  // namespace doctest
