// The outcomes of doctest's assertions and messages, with the INFOs around them.

#include <redgreen/doctest/assertion.h>
#include <redgreen/doctest/logging.h>
#include <redgreen/doctest/numbers.h>

#include "catch_cases.h"
#include "doctest_state.h"

namespace doctest {
namespace detail {

using namespace redgreen;

namespace {

// What a check saw that did not hold.
struct Refutation {
  AssertData data;
  const char* label;
  std::string explanation;
  // Empty unless it compared two.
  std::string left, right;
};

struct Trace {
  const char* file;
  int line;
  std::string text;
};

// Innermost last: the destructor of an operand may itself assert.
REDGREEN_FOREVER std::vector<std::unique_ptr<Refutation>> refutations;
REDGREEN_FOREVER std::vector<const IContextScope*> scopes;
// These two have the innermost first.
REDGREEN_FOREVER std::vector<Trace> unwound;
REDGREEN_FOREVER std::vector<String> unwound_scopes;
// While a failed REQUIRE ends the pass, there is nothing more to report.
bool is_aborting;

Refutation& Refuted(const char* label, const std::string& explanation) {
  Refutation& refutation = *refutations.emplace_back(new Refutation);
  refutation.label = label, refutation.explanation = explanation;
  return refutation;
}

std::string TextOfScope(const IContextScope* scope) {
  return Printed({scope, [](const void* own, std::ostream* out) {
                    static_cast<const IContextScope*>(own)->stringify(out);
                  }});
}

void PushTrace(const char* file, int line, const std::string& text) {
  Request(Op::kPushTrace).Place(file, line).String(text).Send();
}

void PopTraces(size_t count) {
  while (count--) Request(Op::kPopTrace).Send();
}

// Logs a warning or a message, with the INFOs in scope.
void LogAt(const char* file, int line, const char* kind, std::string text) {
  if (const TestCaseData* test = Options().currentTest; test && test->m_no_output) return;
  for (size_t i = 0; i < scopes.size(); ++i) text += "\n  " + TextOfScope(scopes[i]);
  LogFormatted("%s:%d: %s\n%s", file, line, kind, text.c_str());
}

// Submits the failure that has been started, with the INFOs in scope.
void Fail(const char* file, int line, assertType::Enum type, const char* source) {
  testing::Message& message =
      Describe(type & assertType::is_require ? kFatal : kNonFatal, file, line, source);
  const size_t count = scopes.size();
  // An INFO that throws would leave the traces before it behind, so all are worded first.
  std::vector<std::string> texts;
  for (size_t i = 0; i < count; ++i) texts.push_back(TextOfScope(scopes[i]));
  for (size_t i = 0; i < count; ++i) {
    const auto* scope = static_cast<const ContextScopeBase*>(scopes[i]);
    PushTrace(scope->file, scope->line, texts[i]);
  }
  submit = message;
  PopTraces(count);
  case_stats.numAssertsFailedCurrentTest += is_running_in_test;
}

void AbortIfDue(assertType::Enum type) {
  if (!(type & assertType::is_require || HasFailedEnough()) || std::uncaught_exceptions() > 0) return;
  is_aborting = true;
  throw TestAborted();
}

std::string Quoted(const std::string& text) { return '"' + text + '"'; }

// The assertion as it was written.
std::string SourceOf(const AssertData& data) {
  std::string source = assertString(data.m_at) + ("( " + std::string(data.m_expr));
  if (data.m_at & assertType::is_throws_with) source += ", " + Quoted(data.m_exception_string.c_str());
  if (data.m_at & assertType::is_throws_as) source = source + ", " + data.m_exception_type;
  return source + " )";
}

void Report(const Refutation& refutation) {
  const AssertData& data = refutation.data;
  const std::string source = SourceOf(data);
  if (data.m_at & assertType::is_warn) {
    // The engine gives the enums that were printed to the next result, which must not be another's failure.
    submit = Announce(kSuccess, data.m_file, data.m_line, "");
    return LogAt(data.m_file, data.m_line, "Warning",
                 source + "\n" + refutation.label + ":\n  " + refutation.explanation);
  }
  Clue("doctest");
  if (refutation.left.empty() && refutation.right.empty()) {
    Refute(Check::kExpansion, {refutation.label, refutation.explanation});
  } else {
    Refute(Check::kExpansion, {refutation.label, refutation.explanation, refutation.left, refutation.right});
  }
  Fail(data.m_file, data.m_line, data.m_at, source.c_str());
}

}  // namespace

bool Judge(bool actual, bool wanted, Value left, const char* op, Value right) {
  if (actual == wanted) return true;
  EnumWatch watch;
  const std::string a = watch.Tell(TextRole::kOperand, Printed(left));
  const std::string b = op ? watch.Tell(TextRole::kOperand, Printed(right)) : "";
  const std::string whole = op ? a + " " + op + " " + b : a;
  Refutation& refutation = Refuted("with expansion", wanted ? whole : op ? "!(" + whole + ")" : "!" + whole);
  refutation.data.m_decomp = whole;
  if (op) refutation.left = a, refutation.right = b;
  return false;
}

std::string ExceptionText() {
  try {
    return CaughtMessageOr("unknown exception");
  } catch (const TestAborted&) {
    // As upstream, an assertion also catches the end of a REQUIRE in a function that it calls.
    return "a REQUIRE has failed";
  }
}

bool JudgeUnexpected() { return JudgeThrown(assertType::is_nothrow, Thrown::kOtherType, "", nullptr); }

bool JudgeThrown(assertType::Enum type, Thrown thrown, const char* wanted_type,
                 const AssertData::StringContains* wanted_message) {
  const bool threw = thrown != Thrown::kNothing;
  const bool has_type = type & assertType::is_throws_as ? thrown == Thrown::kWantedType
                        : type & assertType::is_nothrow ? !threw
                                                        : threw || wanted_message;
  if (has_type && !wanted_message) return true;
  const std::string message = threw ? ExceptionText() : "";
  if (has_type && wanted_message->check(message)) return true;
  AssertData& data = (!threw     ? Refuted("because", "no exception was thrown")
                      : has_type ? Refuted("because the exception has another message", Quoted(message))
                                 : Refuted("due to unexpected exception with message", message))
                         .data;
  data.m_threw = threw, data.m_threw_as = thrown == Thrown::kWantedType, data.m_exception_type = wanted_type;
  if (threw) data.m_exception = Quoted(message);
  if (wanted_message) data.m_exception_string = *wanted_message;
  return false;
}

bool ChecksThrows(assertType::Enum type) { return type & assertType::is_nothrow || !Options().no_throw; }

bool Conclude(bool holds, assertType::Enum type, const char* file, int line, const char* source) {
  case_stats.numAssertsCurrentTest += is_running_in_test && !(type & assertType::is_warn);
  if (is_aborting || !unwound.empty()) ForgetUnwound();
  if (holds && listeners.empty()) return true;
  if (holds) Refuted("", "");
  const std::unique_ptr<Refutation> refutation = std::move(refutations.back());
  refutations.pop_back();
  AssertData& data = refutation->data;
  data.m_test_case = Options().currentTest, data.m_at = type, data.m_failed = !holds;
  data.m_file = file, data.m_line = line, data.m_expr = source;
  if (is_running_in_test) {
    for (IReporter* listener : listeners) listener->log_assert(data);
  }
  if (holds) return true;
  if (!is_running_in_test && Options().handler) {
    Options().handler(data);
  } else {
    Report(*refutation);
  }
  if (!(type & assertType::is_warn)) AbortIfDue(type);
  return false;
}

Message::Message() : text_(new std::ostringstream) {}
Message::~Message() { delete text_; }

void Message::Send(assertType::Enum level, const char* file, int line) const {
  const std::string text = text_->str();
  for (IReporter* listener : listeners) listener->log_message({text, file, line, level});
  if (level & assertType::is_warn) return LogAt(file, line, "Message", text);
  case_stats.numAssertsCurrentTest += is_running_in_test;
  Refute(Check::kText, {text.empty() ? "Failed" : "Failed\n" + text});
  Fail(file, line, level, nullptr);
  if (level & assertType::is_require) AbortIfDue(level);
}

ContextScopeBase::ContextScopeBase(const char* file, int line) : file(file), line(line) {
  scopes.push_back(this);
}

void ContextScopeBase::End() {
  scopes.pop_back();
  if (std::uncaught_exceptions() == 0 || is_aborting) return;
  const std::string text = TextOfScope(this);
  KeepUnwound(file, line, text);
  unwound_scopes.push_back(text);
}

void KeepUnwound(const char* file, int line, const std::string& text) {
  unwound.push_back({file, line, text});
}

void ForgetUnwound() {
  if (std::uncaught_exceptions() == 0) unwound.clear(), unwound_scopes.clear(), is_aborting = false;
}

void ReportUncaught() {
  for (IReporter* listener : listeners) listener->test_case_exception({ExceptionText(), false});
  for (size_t i = unwound.size(); i--;) PushTrace(unwound[i].file, unwound[i].line, unwound[i].text);
  ReportEscaped();
  PopTraces(unwound.size());
}

String AddressText(const volatile void* address) {
  return address ? Printed({const_cast<const void*>(address), &PrintAddress}) : "nullptr";
}

}  // namespace detail

int IReporter::get_num_active_contexts() { return detail::scopes.size(); }
const IContextScope* const* IReporter::get_active_contexts() { return detail::scopes.data(); }
int IReporter::get_num_stringified_contexts() { return detail::unwound_scopes.size(); }
const String* IReporter::get_stringified_contexts() { return detail::unwound_scopes.data(); }

const char* assertString(assertType::Enum type) {
  using namespace assertType;
  // The map keeps each name for as long as the program runs.
  static constexpr std::pair<Enum, const char*> kEndings[] = {
      {is_throws, "_THROWS"},   {is_throws_with, "_THROWS_WITH"},
      {is_nothrow, "_NOTHROW"}, {is_eq, "_EQ"},
      {is_ne, "_NE"},           {is_lt, "_LT"},
      {is_gt, "_GT"},           {is_ge, "_GE"},
      {is_le, "_LE"},           {is_unary, "_UNARY"},
      {is_false, "_FALSE"}};
  REDGREEN_FOREVER static std::map<std::string, int> names;
  std::string name = type & is_warn ? "WARN" : type & is_check ? "CHECK" : "REQUIRE";
  for (const auto& [bit, ending] : kEndings) name += type & bit ? ending : "";
  if (type & is_throws_as) name += type & is_throws_with ? "_AS" : "_THROWS_AS";
  return names[name], names.find(name)->first.c_str();
}

bool Approx::Holds(double other, redgreen::Relation relation) const {
  using namespace redgreen;
  const double size = m_scale + std::max(std::abs(other), std::abs(m_value));
  if (std::abs(other - m_value) < m_epsilon * size)
    return relation == kEq || relation == kLe || relation == kGe;
  if (relation == kLt || relation == kLe) return other < m_value;
  return relation == kNe || (relation != kEq && other > m_value);
}

}  // namespace doctest
