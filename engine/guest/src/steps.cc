// Registration, and RUN_ALL_TESTS: a loop that asks the engine for the next step and takes it.

#include <redgreen/ctest.h>

#include "memory/shadow.h"
#include "platform/observation.h"
#include "registry.h"

namespace testing {

Test::Test() = default;
Test::~Test() = default;
void Test::SetUp() {}
void Test::TearDown() {}
void Test::SetUpTestSuite() {}
void Test::TearDownTestSuite() {}
void Test::SetUpTestCase() {}
void Test::TearDownTestCase() {}
Test::Setup_should_be_spelled_SetUp* Test::Setup() { return nullptr; }

Environment::~Environment() = default;
void Environment::SetUp() {}
void Environment::TearDown() {}
Environment::Setup_should_be_spelled_SetUp* Environment::Setup() { return nullptr; }

Environment* AddGlobalTestEnvironment(Environment* environment) {
  if (environment) redgreen::registry.environments.push_back(environment);
  return environment;
}

}  // namespace testing

ctest::Fixture::Fixture() = default;
void ctest::Fixture::SetUpTest() {}
void ctest::Fixture::TearDownTest() {}

namespace redgreen {

REDGREEN_FOREVER Registry registry;

namespace {

// How much of the memory's start is watched for writes through a null pointer, while the checks are off.
constexpr size_t kNullPageWords = 64;

struct PlainTest : testing::Test {
  void TestBody() override {}
};

void CheckNullPage() {
  const volatile uint32_t* volatile start = nullptr;
  for (size_t i = 0; i < kNullPageWords; ++i) {
    if (start[i] != 0) Fault(FaultKind::kNullPointer, "was written through");
  }
}

void Notify(Step step, unsigned index, testing::TestEventListener& listener) {
  const testing::UnitTest& run = *testing::UnitTest::GetInstance();
  switch (step) {
    case Step::kOnProgramStart:
      return listener.OnTestProgramStart(run);
    case Step::kOnIterationStart:
      return listener.OnTestIterationStart(run, index);
    case Step::kOnEnvironmentsSetUpStart:
      return listener.OnEnvironmentsSetUpStart(run);
    case Step::kOnEnvironmentsSetUpEnd:
      return listener.OnEnvironmentsSetUpEnd(run);
    case Step::kOnSuiteStart:
      return listener.OnTestSuiteStart(*registry.suites[index]);
    case Step::kOnCaseStart:
      return listener.OnTestCaseStart(*registry.suites[index]);
    case Step::kOnTestStart:
      return listener.OnTestStart(*registry.tests[index]);
    case Step::kOnTestDisabled:
      return listener.OnTestDisabled(*registry.tests[index]);
    case Step::kOnTestEnd:
      return listener.OnTestEnd(*registry.tests[index]);
    case Step::kOnSuiteEnd:
      return listener.OnTestSuiteEnd(*registry.suites[index]),
             listener.OnTestCaseEnd(*registry.suites[index]);
    case Step::kOnEnvironmentsTearDownStart:
      return listener.OnEnvironmentsTearDownStart(run);
    case Step::kOnEnvironmentsTearDownEnd:
      return listener.OnEnvironmentsTearDownEnd(run);
    case Step::kOnIterationEnd:
      return listener.OnTestIterationEnd(run, index);
    default:
      return listener.OnTestProgramEnd(run);
  }
}

void NotifyAll(Step step, unsigned index) {
  std::vector<testing::TestEventListener*> listeners = registry.listeners;
  for (Step end : {Step::kOnEnvironmentsSetUpEnd, Step::kOnTestEnd, Step::kOnSuiteEnd,
                   Step::kOnEnvironmentsTearDownEnd, Step::kOnIterationEnd, Step::kOnProgramEnd}) {
    if (step == end) std::reverse(listeners.begin(), listeners.end());
  }
  for (testing::TestEventListener* listener : listeners) Notify(step, index, *listener);
}

}  // namespace

struct Steps {
  static constexpr int kBodyIsDue = -1;

  // Returns whether anything has failed. With `leaves_body`, it may instead return kBodyIsDue.
  int Run(bool leaves_body = false) {
    const bool finds_leaks = HostFindsLeaks();
    for (;;) {
      heap::TellUse();
      Reply reply = Request(Op::kNextStep).Send();
      const auto step = static_cast<Step>(reply.Number());
      const unsigned index = reply.Number();
      shadow::StartObserving();
      if (step == Step::kDone) return index;
      if (step == Step::kBody && leaves_body) return ForgetMutants(), kBodyIsDue;
      const char* phase = "an event listener";
      try {
        Take(step, index, phase);
      } catch (...) {
        ReportCaught(phase);
      }
      redgreen_site = 0;
      if (!shadow::IsOn()) CheckNullPage();
      if (step == Step::kDestruct && finds_leaks) {
        const TestEntry& entry = *registry.tests[index];
        ReportLeaks("test", this + 1, entry.source.c_str(), entry.source_line);
      }
      if (step == Step::kOnTestEnd) registry.current_test = nullptr;
      if (step == Step::kOnSuiteEnd) registry.current_suite = nullptr;
    }
  }

  // As upstream, these go when the program ends, after main() has had a last look at them.
  static void CleanUp() {
    atexit([] {
      for (testing::Environment* environment : std::exchange(registry.environments, {})) delete environment;
      for (testing::TestEventListener* listener : std::exchange(registry.listeners, {})) delete listener;
    });
  }

  // Sets `phase` to GoogleTest's name for the step, before any of the user's code runs.
  void Take(Step step, unsigned index, const char*& phase) {
    ForgetMutants();
    switch (step) {
      case Step::kSetUpEnvironment:
        phase = "auxiliary test code (environments or event listeners)";
        return registry.environments[index]->SetUp();
      case Step::kTearDownEnvironment:
        phase = "auxiliary test code (environments or event listeners)";
        return registry.environments[index]->TearDown();
      case Step::kSetUpSuite:
      case Step::kTearDownSuite: {
        phase = step == Step::kSetUpSuite ? "SetUpTestSuite()" : "TearDownTestSuite()";
        const Fixture* fixture = (registry.current_suite = registry.suites[index])->tests[0]->fixture;
        if (fixture) (step == Step::kSetUpSuite ? fixture->set_up_suite : fixture->tear_down_suite)();
        return;
      }
      case Step::kConstruct:
        phase = "the test fixture's constructor";
        return Construct(*registry.tests[index]);
      case Step::kSetUp:
        phase = "SetUp()";
        test->SetUp();
        if (auto* fixture = dynamic_cast<ctest::Fixture*>(test);
            fixture && !testing::Test::HasFatalFailure() && !testing::Test::IsSkipped()) {
          phase = "SetUpTest()";
          fixture->SetUpTest();
        }
        return;
      case Step::kBody:
        phase = "the test body";
        return self ? (static_cast<AnyFixture*>(self)->*registry.tests[index]->body)() : test->TestBody();
      case Step::kTearDown:
        try {
          if (auto* fixture = dynamic_cast<ctest::Fixture*>(test)) fixture->TearDownTest();
        } catch (...) {
          ReportCaught("TearDownTest()");
        }
        phase = "TearDown()";
        return test->TearDown();
      case Step::kDestruct:
        self = nullptr;
        return delete std::exchange(test, nullptr);
      default:
        if (step == Step::kOnSuiteStart) registry.current_suite = registry.suites[index];
        if (step == Step::kOnTestStart) registry.current_test = registry.tests[index];
        return NotifyAll(step, index);
    }
  }

  void Construct(const TestEntry& entry) {
    heap::StartLeakCheck();
    if (entry.factory) {
      test = entry.factory();
    } else if (entry.fixture) {
      test = entry.fixture->create(&self);
    } else {
      self = test = new PlainTest;
    }
  }

  testing::Test* test = nullptr;
  // The fixture, as the test's body sees it.
  void* self = nullptr;
};

Reply SendAndNotify(Request& request) {
  Reply reply = request.Send();
  while (!registry.listeners.empty()) {
    Reply news = Request(Op::kTakeNewPart).Send();
    if (news.AtEnd()) break;
    const testing::TestPartResult part = news.Part();
    for (testing::TestEventListener* listener : registry.listeners) listener->OnTestPartResult(part);
  }
  return reply;
}

TestEntry* NewTest(const Fixture* fixture, const std::string& suite, const std::string& name,
                   const char* file, int line, Body body) {
  auto* test = new TestEntry;
  test->fixture = fixture, test->suite_name = suite, test->test_name = name;
  test->source = file, test->source_line = line, test->body = body;
  return test;
}

TestEntry* Enrol(TestEntry* test) {
  Request request(Op::kRegisterTest);
  request.String(test->suite_name).String(test->test_name).Place(test->source.c_str(), test->source_line);
  const unsigned suite = request.String(test->type).String(test->value).Number(test->fixture).Send().Number();
  if (suite == registry.suites.size())
    registry.suites.emplace_back(new SuiteEntry)->outcome = {Subject::kSuite, suite};
  test->index = registry.tests.size();
  test->outcome = {Subject::kTest, test->index};
  registry.suites[suite]->tests.push_back(test);
  return registry.tests.emplace_back(test);
}

bool Register(const Fixture* fixture, const char* suite, const char* name, const char* file, int line,
              Body body) {
  return Enrol(NewTest(fixture, suite, name, file, line, body));
}

testing::TestInfo* RegisterFactory(const Fixture* fixture, const char* suite, const char* name,
                                   const char* type, const char* value, const char* file, int line,
                                   std::function<testing::Test*()> factory) {
  TestEntry* test = NewTest(fixture, suite, name, file, line, nullptr);
  test->type = type ? type : "", test->value = value ? value : "", test->factory = std::move(factory);
  return Enrol(test);
}

void StartSequence() {
  static bool has_started;
  if (std::exchange(has_started, true)) return;
  // Such a main() passes its arguments to nobody, and may still want them itself.
  const Arguments given = ProgramArguments();
  std::vector<char*> arguments(given.values, given.values + given.count + 1);
  int count = given.count;
  testing::InitGoogleTest(&count, arguments.data());
  StartRun(Op::kStartSequence);
}

void RunAtOnce(TestEntry* test) {
  StartSequence();
  Enrol(test);
  Steps().Run();
}

// Between StartAtOnce and FinishAtOnce.
static Steps paused;

bool StartAtOnce(TestEntry* test) {
  StartSequence();
  Enrol(test);
  Steps steps;
  const bool is_due = steps.Run(true) == Steps::kBodyIsDue;
  paused = steps;
  return is_due;
}

void FinishAtOnce() {
  // The leak check reads the stack from here up, so the copy must be on it.
  Steps steps = std::exchange(paused, {});
  steps.Run();
}

}  // namespace redgreen

int RUN_ALL_TESTS() {
  redgreen::ExpandParameterisedTests();
  redgreen::StartRun(redgreen::Op::kStartRun);
  const int code = redgreen::Steps().Run();
  redgreen::Steps::CleanUp();
  return code;
}
