// What doctest tells a listener, or a handler of assertions. The names are upstream's.
#pragma once

#include <redgreen/doctest/text.h>

namespace doctest {

namespace assertType {

// A level, and what is checked.
enum Enum {
  is_warn = 1 << 0,
  is_check = 1 << 1,
  is_require = 1 << 2,
  is_normal = 1 << 3,
  is_throws = 1 << 4,
  is_throws_as = 1 << 5,
  is_throws_with = 1 << 6,
  is_nothrow = 1 << 7,
  is_false = 1 << 8,
  is_unary = 1 << 9,
  is_eq = 1 << 10,
  is_ne = 1 << 11,
  is_lt = 1 << 12,
  is_gt = 1 << 13,
  is_ge = 1 << 14,
  is_le = 1 << 15,
#define REDGREEN_LEVELS_(ending, kind) \
  DT_WARN##ending = is_warn | kind, DT_CHECK##ending = is_check | kind, DT_REQUIRE##ending = is_require | kind
  REDGREEN_LEVELS_(, is_normal),
  REDGREEN_LEVELS_(_FALSE, is_normal | is_false),
  REDGREEN_LEVELS_(_THROWS, is_throws),
  REDGREEN_LEVELS_(_THROWS_AS, is_throws_as),
  REDGREEN_LEVELS_(_THROWS_WITH, is_throws_with),
  REDGREEN_LEVELS_(_THROWS_WITH_AS, is_throws_with | is_throws_as),
  REDGREEN_LEVELS_(_NOTHROW, is_nothrow),
  REDGREEN_LEVELS_(_EQ, is_normal | is_eq),
  REDGREEN_LEVELS_(_NE, is_normal | is_ne),
  REDGREEN_LEVELS_(_LT, is_normal | is_lt),
  REDGREEN_LEVELS_(_GT, is_normal | is_gt),
  REDGREEN_LEVELS_(_GE, is_normal | is_ge),
  REDGREEN_LEVELS_(_LE, is_normal | is_le),
  REDGREEN_LEVELS_(_UNARY, is_normal | is_unary),
  REDGREEN_LEVELS_(_UNARY_FALSE, is_normal | is_unary | is_false),
#undef REDGREEN_LEVELS_
};

}  // namespace assertType

// The name of the macro.
const char* assertString(assertType::Enum type);
inline const char* failureString(assertType::Enum type) {
  return type & assertType::is_warn ? "WARNING" : type & assertType::is_check ? "ERROR" : "FATAL ERROR";
}
inline const char* skipPathFromFilename(const char* file) { return file; }

namespace Color {

// They print nothing, since a program's output is no terminal.
enum Enum {
  None,
  White,
  Red,
  Green,
  Blue,
  Cyan,
  Yellow,
  Grey,
  Bright = 16,
  BrightWhite = Bright | White,
  BrightRed = Bright | Red,
  BrightGreen = Bright | Green,
  LightGrey = Bright | Grey,
};
inline std::ostream& operator<<(std::ostream& out, Enum) { return out; }

}  // namespace Color

namespace detail {

// What decorators set, on a suite or on a test case.
struct Decorations {
  const char *m_name = "", *m_test_suite = "", *m_description = nullptr;
  bool m_skip = false, m_no_breaks = false, m_no_output = false, m_may_fail = false, m_should_fail = false;
  int m_expected_failures = 0;
  double m_timeout = 0;
};

}  // namespace detail

struct TestCaseData : detail::Decorations {
  String m_file;
  unsigned m_line = 0;
};

namespace detail {
using TestCase = TestCaseData;
}

struct AssertData {
  // The message that an exception should have: all of it, or a part.
  class StringContains {
   public:
    StringContains() = default;
    template <class Text>
    StringContains(const Text& whole) : text_(whole) {}  // NOLINT: converts on purpose.
    StringContains(const Contains& part) : text_(part.string), is_part_(true) {}  // NOLINT
    bool check(const String& message) const {
      return is_part_ ? message == Contains(text_) : message == text_;
    }
    const char* c_str() const { return text_.c_str(); }
    operator const String&() const { return text_; }  // NOLINT

   private:
    String text_;
    bool is_part_ = false;
  };

  const TestCaseData* m_test_case = nullptr;
  assertType::Enum m_at = {};
  const char *m_file = "", *m_expr = "", *m_exception_type = "";
  int m_line = 0;
  bool m_failed = false, m_threw = false, m_threw_as = false;
  String m_exception, m_decomp;
  StringContains m_exception_string;
};

struct MessageData {
  String m_string;
  const char* m_file;
  int m_line;
  assertType::Enum m_severity;
};

struct SubcaseSignature {
  String m_name;
  const char* m_file;
  int m_line;
};

struct IContextScope {
  virtual void stringify(std::ostream* out) const = 0;

 protected:
  ~IContextScope() = default;
};

namespace TestCaseFailureReason {

enum Enum {
  None = 0,
  AssertFailure = 1 << 0,
  Exception = 1 << 1,
  Crash = 1 << 2,
  TooManyFailedAsserts = 1 << 3,
  Timeout = 1 << 4,
  ShouldHaveFailedButDidnt = 1 << 5,
  ShouldHaveFailedAndDid = 1 << 6,
  DidntFailExactlyNumTimes = 1 << 7,
  FailedExactlyNumTimes = 1 << 8,
  CouldHaveFailedAndDid = 1 << 9,
};

}  // namespace TestCaseFailureReason

struct CurrentTestCaseStats {
  int numAssertsCurrentTest, numAssertsFailedCurrentTest;
  double seconds;
  int failure_flags;
  bool testCaseSuccess;
};

struct TestCaseException {
  String error_string;
  bool is_crash;
};

struct TestRunStats {
  unsigned numTestCases, numTestCasesPassingFilters, numTestSuitesPassingFilters, numTestCasesFailed;
  int numAsserts, numAssertsFailed;
};

struct QueryData {
  const TestRunStats* run_stats = nullptr;
  const TestCaseData** data = nullptr;
  unsigned num_data = 0;
};

struct IReporter {
  virtual ~IReporter() = default;
  virtual void report_query(const QueryData&) = 0;
  virtual void test_run_start() = 0;
  virtual void test_run_end(const TestRunStats&) = 0;
  virtual void test_case_start(const TestCaseData&) = 0;
  virtual void test_case_reenter(const TestCaseData&) = 0;
  virtual void test_case_end(const CurrentTestCaseStats&) = 0;
  virtual void test_case_exception(const TestCaseException&) = 0;
  virtual void subcase_start(const SubcaseSignature&) = 0;
  virtual void subcase_end() = 0;
  virtual void log_assert(const AssertData&) = 0;
  virtual void log_message(const MessageData&) = 0;
  virtual void test_case_skipped(const TestCaseData&) = 0;

  // The INFOs in scope, and the texts of those that an exception has left.
  static int get_num_active_contexts();
  static const IContextScope* const* get_active_contexts();
  static int get_num_stringified_contexts();
  static const String* get_stringified_contexts();
};

}  // namespace doctest
