// What the glue tells of a Catch2 run. listeners.h makes Catch2's own events of this.
#pragma once

#include <redgreen/check.h>

namespace redgreen {

struct CaseEvent {
  enum Kind {
    kRunStart,
    kCaseStart,
    kPassStart,
    kSectionStart,
    kResult,
    kSectionEnd,
    kPassEnd,
    kCaseEnd,
    kRunEnd
  };

  Kind kind;
  const char* file = "";
  int line = 0;
  // A case's or a section's name, or an assertion as it is written.
  const char* text = "";
  // Of a case.
  const char *fixture = "", *tags = "";
  // Of a result.
  Severity severity = kSuccess;
  Check check = Check::kText;
  const char *expansion = "", *message = "";
};

struct CaseObserver {
  virtual void Hear(const CaseEvent& event) = 0;
  CaseObserver* next = nullptr;

 protected:
  ~CaseObserver() = default;
};

// The observer must last as long as the program.
bool AddObserver(CaseObserver* observer);

}  // namespace redgreen
