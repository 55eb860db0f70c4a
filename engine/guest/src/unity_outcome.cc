// Ends a Unity test, and reports why.
//
// A test ends by an exception, or by a jump to its TEST_PROTECT if it has one. The code there may take the
// failure back by clearing Unity.CurrentTestFailed, so such a failure is held until the next Settle.

#include "registry.h"
#include "unity_test.h"

extern "C" [[noreturn]] void __wasm_longjmp(void* buffer, int value);

UNITY_STORAGE_T Unity;

namespace redgreen::unity {
namespace {

struct Ending {
  Severity severity;
  const char* file;
  int line;
  std::string text;
};

REDGREEN_FOREVER std::optional<Ending> held;
bool is_reported;
const TestEntry* reported_in;

// The first word of a buffer that setjmp has filled is never null.
void*& Protection() { return *reinterpret_cast<void**>(&Unity.AbortFrame); }

void Report(const Ending& ending) {
  is_reported = true;
  reported_in = registry.current_test;
  if (registry.tests.empty()) StartSequence();
  // A test that is cut short cannot free its blocks.
  heap::StartLeakCheck();
  submit = Announce(ending.severity, ending.file, ending.line, ending.text.c_str());
}

// Of a macro's call that has several lines, Clang's __LINE__ is the last. The line table has the first, as
// GCC does.
int FirstLine(const Assertion& at) {
  const Place place(at.site);
  const bool is_same_file = !place.file.empty() && std::string_view(at.file).ends_with(place.file);
  return is_same_file ? std::min<int>(place.line, at.line) : at.line;
}

[[noreturn]] void End(Severity severity, const Assertion& at, std::string text) {
  (severity == kSkip ? Unity.CurrentTestIgnored : Unity.CurrentTestFailed) = 1;
  held = {severity, at.file, FirstLine(at), std::move(text)};
  if (!Protection()) Settle();
  redgreen_unity_abort();
}

// Adds `part` to `text` as another sentence.
void Append(std::string& text, const std::string& part) {
  if (!text.empty() && !part.empty()) text += ". ";
  text += part;
}

std::string Details() {
  if (!Unity.CurrentDetail1) return "";
  const std::string function = "Function " + Escaped(Unity.CurrentDetail1);
  return Unity.CurrentDetail2 ? function + " Argument " + Escaped(Unity.CurrentDetail2) : function;
}

}  // namespace

Assertion::Assertion(REDGREEN_UNITY_PLACE_)
    : file(file),
      line(stated_line ?: own_line),
      message(message),
      site(line == own_line ? redgreen_site : 0) {
  if (line != own_line && Unity.TestFile) this->file = Unity.TestFile;
}

void StartAssertion() {
  CountAssertion();
  // A test of another framework's may use these assertions, and nothing then clears up after it.
  if (is_reported && reported_in != registry.current_test) ClearOutcome();
  if (Unity.CurrentTestFailed || Unity.CurrentTestIgnored) redgreen_unity_abort();
}

void Fail(const Assertion& at, const std::string& text) {
  std::string whole = text;
  Append(whole, Details());
  Append(whole, Escaped(at.message));
  End(kFatal, at, whole.empty() ? "Failed" : std::move(whole));
}

void Settle() {
  Protection() = nullptr;
  const std::optional<Ending> ending = std::exchange(held, std::nullopt);
  if (is_reported || !(Unity.CurrentTestFailed || Unity.CurrentTestIgnored)) return;
  const Severity severity = Unity.CurrentTestIgnored ? kSkip : kFatal;
  if (ending && ending->severity == severity) return Report(*ending);
  Report({severity, Unity.TestFile ?: "", int(Unity.CurrentTestLineNumber),
          severity == kSkip ? "" : "The test set Unity.CurrentTestFailed."});
}

void ClearOutcome() {
  Unity.CurrentTestFailed = Unity.CurrentTestIgnored = 0;
  Unity.CurrentDetail1 = Unity.CurrentDetail2 = nullptr;
  is_reported = false;
}

}  // namespace redgreen::unity

using namespace redgreen;
using namespace redgreen::unity;

void redgreen_unity_abort() {
  if (Protection()) __wasm_longjmp(&Unity.AbortFrame, 1);
  if (registry.current_test) throw TestAborted();
  // Outside a test, there is only the program to end.
  exit(Unity.CurrentTestFailed ? EXIT_FAILURE : EXIT_SUCCESS);
}

void redgreen_unity_pass() { CountAssertion(); }

void redgreen_unity_fail(REDGREEN_UNITY_PLACE_) {
  StartAssertion();
  // Upstream's own messages start with a space, and so do some that imitate them.
  Fail({file, own_line, stated_line, message && *message == ' ' ? message + 1 : message}, "");
}

void redgreen_unity_ignore(REDGREEN_UNITY_PLACE_) {
  StartAssertion();
  End(kSkip, {file, own_line, stated_line, message}, Escaped(message));
}
