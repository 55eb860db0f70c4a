// For a test program with a main() of its own: doctest's options and filters, and the run.
#pragma once

#include <redgreen/doctest/config.h>
#include <redgreen/doctest/reporting.h>

namespace doctest {

// Those that change only the look of upstream's report are kept for listeners, and have no other effect.
struct ContextOptions {
  std::ostream* cout = &std::cout;
  const TestCaseData* currentTest = nullptr;
  String binary_name, out, order_by = "file";
  unsigned rand_seed = 0, first = 0, last = UINT_MAX;
  int abort_after = 0, subcase_filter_levels = INT_MAX;
  bool success = false, case_sensitive = false, exit = false, duration = false, minimal = false;
  bool quiet = false, no_throw = false, no_exitcode = false, no_run = false, no_intro = false;
  bool no_version = false, no_colors = false, force_colors = false, no_breaks = false, no_skip = false;
  bool gnu_file_line = true, no_path_in_filenames = false, no_line_numbers = false, no_debug_output = false;
  bool help = false, version = false, count = false;
  bool list_test_cases = false, list_test_suites = false, list_reporters = false;
};

// A base for reporters that want only some events. It prints nothing, since the engine's report takes its
// place.
struct ConsoleReporter : IReporter {
  ConsoleReporter(const ContextOptions& options) : s(*options.cout), opt(options) {}  // NOLINT: as upstream.
  ConsoleReporter(const ContextOptions& options, std::ostream& out) : s(out), opt(options) {}

  void report_query(const QueryData&) override {}
  void test_run_start() override {}
  void test_run_end(const TestRunStats&) override {}
  void test_case_start(const TestCaseData& test) override { tc = &test; }
  void test_case_reenter(const TestCaseData&) override {}
  void test_case_end(const CurrentTestCaseStats&) override {}
  void test_case_exception(const TestCaseException&) override {}
  void subcase_start(const SubcaseSignature&) override {}
  void subcase_end() override {}
  void log_assert(const AssertData&) override {}
  void log_message(const MessageData&) override {}
  void test_case_skipped(const TestCaseData&) override {}

  std::ostream& s;
  const ContextOptions& opt;
  const TestCaseData* tc = nullptr;
};

const ContextOptions* getContextOptions();
extern bool is_running_in_test;

namespace detail {

using assert_handler = void (*)(const AssertData&);
struct ContextState;

enum PrefixUse { kOptional, kRequired };
bool SetOptionPrefix(const char* prefix, PrefixUse use);

// A listener always hears the events, and a reporter if the option `reporters` names it.
int AddReporter(const char* name, int priority, bool is_reporter, IReporter* (*make)(const ContextOptions&));

}  // namespace detail

template <class Reporter>
int registerReporter(const char* name, int priority, bool is_reporter) {
  return detail::AddReporter(name, priority, is_reporter, [](const ContextOptions& options) -> IReporter* {
    return new Reporter(options);
  });
}

#ifdef DOCTEST_CONFIG_DISABLE

// It calls nothing of the runtime's, so a main() that uses it is an application's.
inline namespace disabled {

struct Context {
  explicit Context(int = 0, const char* const* = nullptr) {}
  void applyCommandLine(int, const char* const*) {}
  void addFilter(const char*, const char*) {}
  void clearFilters() {}
  template <class Value>
  void setOption(const char*, Value) {}
  bool shouldExit() { return false; }
  void setAsDefaultForAssertsOutOfTestCases() {}
  void setAssertHandler(detail::assert_handler) {}
  void setCout(std::ostream*) {}
  int run() { return 0; }
};

}  // namespace disabled

#else

class Context {
 public:
  explicit Context(int argc = 0, const char* const* argv = nullptr);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  void applyCommandLine(int argc, const char* const* argv);
  void addFilter(const char* filter, const char* patterns);
  void clearFilters();
  void setOption(const char* option, bool value);
  void setOption(const char* option, int value);
  void setOption(const char* option, const char* value);
  bool shouldExit();
  void setAsDefaultForAssertsOutOfTestCases();
  void setAssertHandler(detail::assert_handler handler);
  void setCout(std::ostream* out);
  int run();

 private:
  detail::ContextState* state_;
};

#endif

}  // namespace doctest
