// What the parts of doctest's glue share.
#pragma once

#include <redgreen/ctest.h>
#include <redgreen/doctest/context.h>

#include "registry.h"

namespace doctest::detail {

// The patterns of an option such as `test-case`, and of its twin `test-case-exclude`.
struct Filter {
  std::vector<std::string> included, excluded;
};

struct ContextState : ContextOptions {
  bool Admits(const Filter& filter, const char* name) const;

  Filter files, suites, cases, subcases, reporters;
  assert_handler handler = nullptr;
  // Whether `no-run` was asked for by whoever started the program, and not by its own main().
  bool was_told_not_to_run = false;
};

// The names of SCENARIO, GIVEN and their kin start with spaces.
inline const char* WithoutIndent(const char* name) { return name + strspn(name, " "); }

// The options in force, which are the defaults while no Context runs.
ContextState& Options();

struct CaseEntry : TestCaseData {
  bool IsSkipped() const;

  std::string name, suite;
  void (*body)();
  int instance;
  const redgreen::TestEntry* test;
};

extern std::vector<CaseEntry*> cases;
extern std::vector<IReporter*> listeners;
extern TestRunStats run_stats;
extern CurrentTestCaseStats case_stats;

// Whether as many assertions have failed as the option `abort-after` allows.
bool HasFailedEnough();

// Called in `catch (...)`: the current exception's message.
std::string ExceptionText();

// An exception ends subcases and INFOs before it is reported. These keep their texts, drop them when the test
// goes on after all, and fail the test with them. The last is called in `catch (...)`.
void KeepUnwound(const char* file, int line, const std::string& text);
void ForgetUnwound();
void ReportUncaught();

}  // namespace doctest::detail
