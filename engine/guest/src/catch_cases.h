// What the parts of Catch2's glue share. doctest's uses the functions too.
#pragma once

#include <redgreen/catch/events.h>

#include "registry.h"

namespace redgreen {

// A test case as Catch2's command line sees it.
struct CaseEntry {
  std::string name, tags;
  const TestEntry* test;
  const char* fixture;

  bool IsHidden() const {
    return tags.find("[.") != tags.npos || tags.find("[!hide]") != tags.npos ||
           tags.find("[!benchmark]") != tags.npos;
  }
};

extern std::vector<CaseEntry> cases;

// The first of a list, in the order of their registration.
extern CaseObserver* observers;
void TellObservers(const CaseEvent& event);

// Called in `catch (...)`: what a CATCH_TRANSLATE_EXCEPTION makes of the exception, if there is one for it.
std::optional<std::string> Translated();
// Called in `catch (...)`: CaughtMessage, with the text for an exception that has none.
std::string CaughtMessageOr(const char* unknown);
// Called in `catch (...)`: fails the test for an exception that has left its body, unless that is
// TestAborted.
void ReportEscaped();

// Ends the run well, with no test and no report.
int RunNothing();

}  // namespace redgreen
