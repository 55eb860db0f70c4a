// Runs Unity's tests: those of RUN_TEST and of fixtures, those of generated runners, and those with no
// runner.

#include "registry.h"
#include "unity_test.h"

// The program's own `main`, in one of its forms: see start.cc.
extern "C" {
extern int (*redgreen_hook___main_void)();
extern int (*redgreen_hook___main_argc_argv)(int, char**);
extern int (*redgreen_hook_main)(int, char**, char**);
}

namespace redgreen::unity {
namespace {

// Unity.NumberOfTests as it was after the latest test. Only a generated runner makes the two differ.
UNITY_UINT tests_started;
// The test that such a runner has started and not concluded, and whether its code is to run now.
TestEntry* inline_test;
bool is_inline_test_due;

void Introduce(const redgreen_unity_test& test) {
  Unity.TestFile = test.file;
  Unity.CurrentTestName = test.name;
  Unity.CurrentTestLineNumber = test.line;
}

class Test : public testing::Test {
 public:
  explicit Test(const redgreen_unity_test& test) : test_(test) {}
  ~Test() override {
    UndoOverrides();
    ClearOutcome();
  }

 private:
  void SetUp() override {
    Introduce(test_);
    // The latest call of the user's is the runner's, and no part of this test.
    redgreen_site = 0;
    if (test_.refusal) Fail({test_.file, test_.line, 0, nullptr}, test_.refusal);
    if (!test_.body) redgreen_unity_ignore(test_.file, test_.line, 0, nullptr);
    Call(test_.set_up);
    is_set_up_ = true;
  }
  void TestBody() override {
    if (is_set_up_) Call(test_.body);
  }
  void TearDown() override {
    if (test_.body) Call(test_.tear_down);
  }

  static void Call(UnityTestFunction function) {
    struct Settler {
      ~Settler() { Settle(); }
    } settler;
    if (function) function();
  }

  const redgreen_unity_test test_;
  // TEST_PASS in setUp ends the test with no result that the engine would know of.
  bool is_set_up_ = false;
};

struct InlineTest : testing::Test {
  void TestBody() override {}
};

struct Surroundings : testing::Environment {
  void SetUp() override {
    if (set_up) set_up();
  }
  void TearDown() override {
    const int failures = testing::UnitTest::GetInstance()->failed_test_count();
    if (tear_down && tear_down(failures) != 0 && failures == 0)
      submit = Announce(kFatal, Unity.TestFile ?: "", 1, "suiteTearDown() did not return 0.");
  }

  void (*set_up)();
  int (*tear_down)(int);
};

bool HasMain() { return redgreen_hook___main_void || redgreen_hook___main_argc_argv || redgreen_hook_main; }

TestEntry* EntryOf(const redgreen_unity_test& test) {
  std::string stem = test.file;
  stem.erase(0, stem.find_last_of("/\\") + 1);
  stem = stem.substr(0, stem.find('.'));
  TestEntry* entry = NewTest(nullptr, test.group ?: stem, test.name, test.file, test.line, nullptr);
  entry->factory = [test] { return new Test(test); };
  return entry;
}

// The engine's word counts, since it also knows of crashes, leaks, and the tests of an instance before.
void Count(const TestEntry& entry) {
  Unity.TestFailures += entry.outcome.Failed();
  Unity.TestIgnores += entry.outcome.Skipped();
  tests_started = Unity.NumberOfTests;
}

void Run(const redgreen_unity_test& test) {
  // A RUN_TEST inside a test, as in one that gathers others, becomes a part of that test.
  if (registry.current_test) {
    for (UnityTestFunction part : {test.set_up, test.body, test.tear_down}) {
      if (part && test.body) part();
    }
    return;
  }
  // A failure that main() has protected itself from.
  Settle();
  ClearOutcome();
  TestEntry* entry = EntryOf(test);
  ++Unity.NumberOfTests;
  const char* const file = Unity.TestFile;
  RunAtOnce(entry);
  Unity.TestFile = file;
  Count(*entry);
}

bool StartInlineTest() {
  inline_test = EntryOf({nullptr, Unity.CurrentTestName ?: "test", Unity.TestFile ?: "",
                         int(Unity.CurrentTestLineNumber), nullptr, nullptr, nullptr, nullptr});
  inline_test->factory = [] { return new InlineTest; };
  return is_inline_test_due = StartAtOnce(inline_test);
}

// A main() that has made its assertions itself, with no RUN_TEST, is its program's one test.
void CountMainAsTest() {
  if (!registry.tests.empty() || Unity.CurrentTestFailed) return;
  const UnityTestFunction nothing = [] {};
  Run({nullptr, "main", Unity.TestFile ?: "main", 1, nullptr, Unity.CurrentTestIgnored ? nullptr : nothing,
       nullptr, nullptr});
}

}  // namespace

void CountAssertion() {
  static bool has_asserted;
  if (!std::exchange(has_asserted, true) && registry.tests.empty()) atexit(CountMainAsTest);
}

}  // namespace redgreen::unity

using namespace redgreen;
using namespace redgreen::unity;

void redgreen_register_found_test(const redgreen_unity_test* test) {
  if (!HasMain()) Enrol(EntryOf(*test));
}

void redgreen_unity_surround(void (*set_up)(), int (*tear_down)(int)) {
  static Surroundings* surroundings;
  if (HasMain() || surroundings || !(set_up || tear_down)) return;
  testing::AddGlobalTestEnvironment(surroundings = new Surroundings);
  surroundings->set_up = set_up;
  surroundings->tear_down = tear_down;
}

void redgreen_register_and_run(UnityTestFunction set_up, UnityTestFunction body, UnityTestFunction tear_down,
                               REDGREEN_UNITY_PLACE_) {
  const Assertion at(file, own_line, stated_line, nullptr);
  Run({nullptr, message ?: "test", at.file, at.line, set_up, body, tear_down,
       body ? nullptr : "The test's function is a null pointer."});
}

void redgreen_register_and_run_case(const redgreen_unity_test* test) {
  if (IsSelected(test->group, test->name)) Run(*test);
}

int redgreen_unity_protect() {
  if (inline_test && !is_inline_test_due) return false;
  Settle();
  const bool is_in_test = inline_test || registry.current_test;
  return is_in_test || Unity.NumberOfTests == tests_started || StartInlineTest();
}

void UnityConcludeTest() {
  // A runner that uses no TEST_PROTECT has run the test already.
  if (!inline_test) StartInlineTest();
  if (is_inline_test_due) {
    Settle();
    UndoOverrides();
    FinishAtOnce();
  }
  ClearOutcome();
  Settle();
  Count(*std::exchange(inline_test, nullptr));
}

void UnitySetTestFile(const char* file) { Unity.TestFile = file; }

void UnityBegin(const char* file) {
  Unity.TestFile = file;
  Unity.NumberOfTests = Unity.TestFailures = Unity.TestIgnores = tests_started = 0;
}

int UnityEnd() {
  Settle();
  if (registry.tests.empty()) StartSequence();
  return Unity.TestFailures + Unity.CurrentTestFailed;
}
