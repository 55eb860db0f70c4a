// Registers doctest's test cases, runs each until no subcase is left, and applies its decorators.

#include <redgreen/doctest/test_case.h>
#include <time.h>

#include "doctest_state.h"
#include "doctest_subcases.h"
#include "platform/observation.h"

namespace doctest {

bool is_running_in_test;

namespace detail {

using namespace redgreen;

REDGREEN_FOREVER std::vector<CaseEntry*> cases;
TestRunStats run_stats;
CurrentTestCaseStats case_stats;

namespace {

double Now() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

class Case : public testing::Test {
 public:
  explicit Case(const CaseEntry& entry) : entry_(entry) {}

 private:
  void TestBody() override {
    if (entry_.IsSkipped()) return Report(kSkip, "The test case has doctest::skip().");
    if (HasFailedEnough()) return Report(kSkip, "The option abort-after has ended the run.");
    const bool may_be_excused = entry_.m_may_fail || entry_.m_should_fail || entry_.m_expected_failures > 0;
    case_stats = {};
    Options().currentTest = &entry_;
    is_running_in_test = true;
    for (IReporter* listener : listeners) listener->test_case_start(entry_);
    if (may_be_excused) Request(Op::kBeginIntercept).Send();
    RunAllPasses();
    case_stats.testCaseSuccess = may_be_excused ? JudgeIntercepted() : !HasFailure();
    run_stats.numAsserts += case_stats.numAssertsCurrentTest;
    run_stats.numAssertsFailed += case_stats.numAssertsFailedCurrentTest;
    run_stats.numTestCasesFailed += !case_stats.testCaseSuccess;
    for (IReporter* listener : listeners) listener->test_case_end(case_stats);
    case_stats = {};
    is_running_in_test = false;
    Options().currentTest = nullptr;
  }

  void RunAllPasses() {
    const double start = Now();
    for (StartSubcases();;) {
      ForgetUnwound();
      shadow::ForgetObservations();
      try {
        entry_.body();
      } catch (const TestAborted&) {
      } catch (...) {
        case_stats.failure_flags |= TestCaseFailureReason::Exception;
        ReportUncaught();
      }
      if (HasFailedEnough() || !ChooseNextSubcases()) break;
      for (IReporter* listener : listeners) listener->test_case_reenter(entry_);
    }
    case_stats.seconds = Now() - start;
    if (case_stats.numAssertsFailedCurrentTest)
      case_stats.failure_flags |= TestCaseFailureReason::AssertFailure;
    if (entry_.m_timeout > 0 && case_stats.seconds > entry_.m_timeout) {
      case_stats.failure_flags |= TestCaseFailureReason::Timeout;
      Report(kNonFatal, "The test case took longer than its doctest::timeout() allows.");
    }
  }

  // Returns whether the test passes. If so its failures are only logged, and otherwise they count after all.
  bool JudgeIntercepted() {
    using namespace TestCaseFailureReason;
    std::vector<testing::TestPartResult> failures;
    for (Reply parts = Request(Op::kEndIntercept).Send(); !parts.AtEnd();) {
      if (const testing::TestPartResult part = parts.Part(); part.failed()) failures.push_back(part);
    }
    const int count = case_stats.numAssertsFailedCurrentTest, expected = entry_.m_expected_failures;
    Enum reason = None;
    if (entry_.m_should_fail) {
      reason = failures.empty() ? ShouldHaveFailedButDidnt : ShouldHaveFailedAndDid;
    } else if (entry_.m_may_fail && !failures.empty()) {
      reason = CouldHaveFailedAndDid;
    } else if (expected > 0) {
      reason = count == expected ? FailedExactlyNumTimes : DidntFailExactlyNumTimes;
    }
    case_stats.failure_flags |= reason;
    const bool passes = reason != ShouldHaveFailedButDidnt && reason != DidntFailExactlyNumTimes;
    for (const testing::TestPartResult& part : failures) {
      const char* const file = part.file_name() ?: "";
      if (!passes) {
        submit = Announce(kNonFatal, file, part.line_number(), part.message());
      } else if (!entry_.m_no_output) {
        LogFormatted("%s:%d: Allowed failure\n%s", file, part.line_number(), part.message());
      }
    }
    if (reason == ShouldHaveFailedButDidnt) {
      Report(kNonFatal, "The test case has doctest::should_fail(), and it passed.");
    } else if (!passes) {
      Report(kNonFatal, "The test case has doctest::expected_failures(" + std::to_string(expected) +
                            "), and the number of failed assertions is " + std::to_string(count) + ".");
    }
    return passes;
  }

  void Report(Severity severity, const std::string& text) const {
    submit = Announce(severity, entry_.m_file.c_str(), entry_.m_line, text.c_str());
  }

  const CaseEntry& entry_;
};

}  // namespace

bool CaseEntry::IsSkipped() const {
  return m_skip && !Options().no_skip && !testing::FLAGS_gtest_also_run_disabled_tests;
}

bool HasFailedEnough() {
  const int limit = Options().abort_after;
  return limit > 0 && run_stats.numAssertsFailed + case_stats.numAssertsFailedCurrentTest >= limit;
}

String TypeIn(const char* signature) {
  std::string type = strstr(signature, "= ") + 2;
  type.pop_back();
  // The namespace that TEST_SUITE makes is not the user's.
  for (size_t at; (at = type.find("redgreen_suite")) != type.npos;)
    type.erase(at, type.find("::", at) + 2 - at);
  return type;
}

}  // namespace detail
}  // namespace doctest

bool redgreen::RegisterCase(void (*body)(), const char* file, int line,
                            const doctest::detail::Decorations& decorations, const char* type, int instance) {
  using namespace doctest::detail;
  // How often each place, and each full name, has come.
  REDGREEN_FOREVER static std::map<std::string, int> places, names;
  std::string name = decorations.m_name;
  if (type) name = name + "<" + type + ">";
  if (places[name + '\n' + file + '\n' + std::to_string(line) + '\n' + std::to_string(instance)]++)
    return true;

  CaseEntry& entry = *cases.emplace_back(new CaseEntry);
  static_cast<Decorations&>(entry) = decorations;
  entry.name = name, entry.m_name = entry.name.c_str();
  entry.suite = decorations.m_test_suite, entry.m_test_suite = entry.suite.c_str();
  entry.m_file = file, entry.m_line = line, entry.body = body, entry.instance = instance;

  const std::string path = file, stem = path.substr(path.rfind('/') + 1);
  const std::string suite = entry.suite.empty() ? stem.substr(0, stem.rfind('.')) : entry.suite;
  if (name.starts_with("  Scenario: ")) name.erase(0, 2);
  if (name.empty()) name = "Anonymous test case at line " + std::to_string(line);
  // Upstream lets cases share a name. Reports and lessons have to tell them apart.
  if (const int count = ++names[suite + '.' + name]; count > 1) name += " (" + std::to_string(count) + ")";
  RegisterFactory(nullptr, suite.c_str(), name.c_str(), nullptr, nullptr, file, line,
                  [&entry] { return new Case(entry); });
  entry.test = registry.tests.back();
  return true;
}
