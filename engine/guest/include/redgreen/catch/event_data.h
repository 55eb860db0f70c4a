// What a Catch2 listener is told. One set of types serves both versions, since a project's single header may
// be of either.
#pragma once

#include <redgreen/catch/events.h>

namespace Catch {

struct StringRef : std::string {
  StringRef() = default;
  StringRef(const char* text) : std::string(text) {}         // NOLINT: converts on purpose.
  StringRef(const std::string& text) : std::string(text) {}  // NOLINT
};

struct SourceLineInfo {
  friend std::ostream& operator<<(std::ostream& out, const SourceLineInfo& place) {
    return out << place.file << ':' << place.line;
  }

  const char* file;
  size_t line;
};

// A string in version 2, and `original` in version 3.
struct Tag : std::string {
  explicit Tag(const std::string& text) : std::string(text), original(text) {}
  StringRef original;
};

struct TestCaseInfo {
  bool isHidden() const { return Has("[.") || Has("[!hide]") || Has("[!benchmark]"); }
  bool throws() const { return Has("[!throws]"); }
  bool expectedToFail() const { return Has("[!shouldfail]"); }
  bool okToFail() const { return expectedToFail() || Has("[!mayfail]"); }
  std::string tagsAsString() const { return spelt_tags; }
  // Version 3's statistics have a pointer to it.
  const TestCaseInfo* operator->() const { return this; }
  const TestCaseInfo& operator*() const { return *this; }

  std::string name, description, spelt_tags;
  StringRef className;
  std::vector<Tag> tags;
  SourceLineInfo lineInfo;

 private:
  bool Has(const char* tag) const { return strstr(spelt_tags.c_str(), tag) != nullptr; }
};

struct SectionInfo {
  std::string name;
  SourceLineInfo lineInfo;
};

struct TestRunInfo {
  StringRef name;
};

struct GroupInfo {
  std::string name;
  size_t groupIndex, groupsCounts;
};

struct AssertionInfo {
  StringRef macroName;
  SourceLineInfo lineInfo;
  StringRef capturedExpression;
};

struct ResultWas {
  enum OfType {
    Unknown = -1,
    Ok,
    Info,
    Warning,
    ExplicitSkip = 4,
    FailureBit = 0x10,
    ExpressionFailed,
    ExplicitFailure,
    Exception = 0x110,
    ThrewException,
    DidntThrowException,
    FatalErrorCondition = 0x210,
  };
};

struct AssertionResult {
  bool succeeded() const { return !(type & ResultWas::FailureBit); }
  bool isOk() const { return succeeded(); }
  ResultWas::OfType getResultType() const { return type; }
  bool hasExpression() const { return !m_info.capturedExpression.empty(); }
  bool hasExpandedExpression() const { return !expansion.empty(); }
  bool hasMessage() const { return !message.empty(); }
  std::string getExpression() const { return m_info.capturedExpression; }
  std::string getExpressionInMacro() const { return source; }
  // The operands of an assertion that holds are never printed, so that has only its source.
  std::string getExpandedExpression() const { return expansion.empty() ? getExpression() : expansion; }
  StringRef getMessage() const { return message; }
  StringRef getTestMacroName() const { return m_info.macroName; }
  SourceLineInfo getSourceInfo() const { return m_info.lineInfo; }

  AssertionInfo m_info;
  ResultWas::OfType type;
  std::string source, expansion, message;
};

struct Counts {
  size_t total() const { return passed + failed + failedButOk + skipped; }
  bool allPassed() const { return passed == total(); }
  bool allOk() const { return failed == 0; }
  Counts operator-(const Counts& other) const {
    return {passed - other.passed, failed - other.failed, failedButOk - other.failedButOk,
            skipped - other.skipped};
  }

  size_t passed = 0, failed = 0, failedButOk = 0, skipped = 0;
};

struct Totals {
  Counts assertions, testCases;
};

struct AssertionStats {
  AssertionResult assertionResult;
  Totals totals;
  __attribute__((unavailable("Redgreen prints each INFO with its failure, and gives listeners none")))  //
  static const int infoMessages;
};

struct SectionStats {
  SectionInfo sectionInfo;
  Counts assertions;
  double durationInSeconds;
  bool missingAssertions;
};

struct TestCaseStats {
  TestCaseInfo testInfo;
  Totals totals;
  std::string stdOut, stdErr;
  bool aborting;
};

struct TestGroupStats {
  GroupInfo groupInfo;
  Totals totals;
  bool aborting;
};

struct TestRunStats {
  TestRunInfo runInfo;
  Totals totals;
  bool aborting;
};

}  // namespace Catch
