// Answers a program's questions about its tests from the engine's record.

#include "registry.h"

using redgreen::Op;
using redgreen::registry;
using redgreen::Request;
using redgreen::Subject;

namespace testing {
namespace {

// The reply to Op::kGetOutcome.
struct Outcome {
  Outcome(Subject subject, unsigned index) {
    redgreen::Reply reply = Request(Op::kGetOutcome).Number(subject).Number(index).Send();
    for (unsigned* field : {&parts, &nonfatal, &fatal, &skips, &elapsed, &is_selected, &is_reportable})
      *field = reply.Number();
    started = reply.Number();
    started |= TimeInMillis{reply.Number()} << 32;
    seed = reply.Number();
    is_in_another_shard = reply.Number();
    for (unsigned count = reply.Number(); count > 0; --count) {
      const std::string key = reply.String();
      properties.emplace_back(key, reply.String());
    }
  }

  unsigned parts, nonfatal, fatal, skips, elapsed, is_selected, is_reportable, seed, is_in_another_shard;
  TimeInMillis started;
  std::vector<TestProperty> properties;
};

// Called only once it is released: it asks the engine to print what it would have.
struct StandInPrinter : TestEventListener {
  using Step = redgreen::Step;
  static void Print(Step step) { Request(Op::kPrintStep).Number(step).Send(); }

  void OnTestIterationStart(const UnitTest&, int) override { Print(Step::kOnIterationStart); }
  void OnEnvironmentsSetUpStart(const UnitTest&) override { Print(Step::kOnEnvironmentsSetUpStart); }
  void OnTestCaseStart(const TestCase&) override { Print(Step::kOnCaseStart); }
  void OnTestStart(const TestInfo&) override { Print(Step::kOnTestStart); }
  void OnTestDisabled(const TestInfo&) override { Print(Step::kOnTestDisabled); }
  void OnTestPartResult(const TestPartResult&) override { Request(Op::kPrintPart).Send(); }
  void OnTestEnd(const TestInfo&) override { Print(Step::kOnTestEnd); }
  void OnTestCaseEnd(const TestCase&) override { Print(Step::kOnSuiteEnd); }
  void OnEnvironmentsTearDownStart(const UnitTest&) override { Print(Step::kOnEnvironmentsTearDownStart); }
  void OnTestIterationEnd(const UnitTest&, int) override { Print(Step::kOnIterationEnd); }
};

const TestResult current(Subject::kCurrent, 0), whole_run(Subject::kRun, 0);
TestEventListener* default_printer = new StandInPrinter;

// The interface hands out references, so what they refer to has to stay.
template <class T>
const T& Keep(const T& value) {
  REDGREEN_FOREVER static std::vector<const T*> kept;
  return *kept.emplace_back(new T(value));
}

const redgreen::TestEntry& Entry(const TestInfo* test) {
  return *static_cast<const redgreen::TestEntry*>(test);
}
const redgreen::SuiteEntry& Entry(const TestSuite* suite) {
  return *static_cast<const redgreen::SuiteEntry*>(suite);
}
const char* OrNull(const std::string& text) { return text.empty() ? nullptr : text.c_str(); }

template <class T>
const T* At(const std::vector<T*>& items, int index) {
  return static_cast<size_t>(index) < items.size() ? items[index] : nullptr;
}

int Count(const std::vector<redgreen::TestEntry*>& tests, bool (*counts)(const TestInfo*)) {
  return std::count_if(tests.begin(), tests.end(), counts);
}
int Count(bool (*counts)(const TestSuite*)) {
  return std::count_if(registry.suites.begin(), registry.suites.end(), counts);
}

bool Runs(const TestInfo* test) { return test->should_run(); }
bool HasPassed(const TestInfo* test) { return Runs(test) && test->result()->Passed(); }
bool WasSkipped(const TestInfo* test) { return Runs(test) && test->result()->Skipped(); }
bool HasFailed(const TestInfo* test) { return Runs(test) && test->result()->Failed(); }
bool IsReportable(const TestInfo* test) { return test->is_reportable(); }

bool IsDisabled(const TestInfo* test) {
  return ("/" + Entry(test).suite_name + "/" + Entry(test).test_name).find("/DISABLED_") != std::string::npos;
}

bool IsReportableAndDisabled(const TestInfo* test) { return IsReportable(test) && IsDisabled(test); }

}  // namespace

bool Test::HasFatalFailure() { return current.HasFatalFailure(); }
bool Test::HasNonfatalFailure() { return current.HasNonfatalFailure(); }
bool Test::HasFailure() { return current.Failed(); }
bool Test::IsSkipped() { return current.Skipped(); }
void Test::RecordProperty(const std::string& key, const std::string& value) {
  SendAndNotify(Request(Op::kRecordProperty).String(key).String(value));
}

TestPartResult::TestPartResult(Type type, const char* file, int line, const char* message)
    : type_(type), line_(line), file_(file ? file : ""), message_(message) {}
const char* TestPartResult::file_name() const { return OrNull(file_); }
const char* TestPartResult::summary() const { return message(); }
const char* TestPartResult::message() const { return message_.c_str(); }

std::ostream& operator<<(std::ostream& out, const TestPartResult& result) {
  const char* const kinds[] = {"Success", "Non-fatal failure", "Fatal failure", "Skipped"};
  result.file_name() ? out << result.file_name() << ':' << result.line_number() : out << "unknown file";
  return out << ": " << kinds[result.type()] << ":\n" << result.message() << '\n';
}

AssertionException::AssertionException(const TestPartResult& failure)
    : std::runtime_error((Message() << failure).GetString()) {}

struct TestPartResultArray::State {
  std::vector<const TestPartResult*> results;
  bool is_listening = false;
};

TestPartResultArray::TestPartResultArray() : state_(new State) {}
TestPartResultArray::~TestPartResultArray() { delete state_; }
void TestPartResultArray::Append(const TestPartResult& result) { state_->results.push_back(&Keep(result)); }
const TestPartResult& TestPartResultArray::GetTestPartResult(int index) const {
  return CatchUp(), *state_->results.at(index);
}
int TestPartResultArray::size() const { return CatchUp(), state_->results.size(); }

// The engine holds what it has diverted until it is asked for it.
void TestPartResultArray::CatchUp() const {
  if (!state_->is_listening) return;
  for (redgreen::Reply reply = Request(Op::kEndIntercept).Send(); !reply.AtEnd();)
    state_->results.push_back(&Keep(reply.Part()));
  Request(Op::kBeginIntercept).Send();
}

ScopedFakeTestPartResultReporter::ScopedFakeTestPartResultReporter(InterceptMode,
                                                                   TestPartResultArray* results)
    : ScopedFakeTestPartResultReporter(results) {}

ScopedFakeTestPartResultReporter::ScopedFakeTestPartResultReporter(TestPartResultArray* results)
    : results_(results) {
  Request(Op::kBeginIntercept).Send();
  results_->state_->is_listening = true;
}

ScopedFakeTestPartResultReporter::~ScopedFakeTestPartResultReporter() {
  results_->CatchUp();
  results_->state_->is_listening = false;
  Request(Op::kEndIntercept).Send();
}

TestProperty::TestProperty(const std::string& key, const std::string& value) : key_(key), value_(value) {}
const char* TestProperty::key() const { return key_.c_str(); }
const char* TestProperty::value() const { return value_.c_str(); }
void TestProperty::SetValue(const std::string& value) { value_ = value; }

TimeInMillis TestResult::start_timestamp() const { return Outcome(subject_, index_).started; }
int TestResult::total_part_count() const { return Outcome(subject_, index_).parts; }
int TestResult::test_property_count() const { return Outcome(subject_, index_).properties.size(); }
bool TestResult::Passed() const { return !Skipped() && !Failed(); }
bool TestResult::Skipped() const { return !Failed() && Outcome(subject_, index_).skips > 0; }
bool TestResult::Failed() const { return HasFatalFailure() || HasNonfatalFailure(); }
bool TestResult::HasFatalFailure() const { return Outcome(subject_, index_).fatal > 0; }
bool TestResult::HasNonfatalFailure() const { return Outcome(subject_, index_).nonfatal > 0; }
TimeInMillis TestResult::elapsed_time() const { return Outcome(subject_, index_).elapsed; }
const TestProperty& TestResult::GetTestProperty(int index) const {
  return Keep(Outcome(subject_, index_).properties[index]);
}

const TestPartResult& TestResult::GetTestPartResult(int index) const {
  return Keep(Request(Op::kGetPart).Number(subject_).Number(index_).Number(index).Send().Part());
}

const char* TestInfo::test_suite_name() const { return Entry(this).suite_name.c_str(); }
const char* TestInfo::test_case_name() const { return test_suite_name(); }
const char* TestInfo::name() const { return Entry(this).test_name.c_str(); }
const char* TestInfo::type_param() const { return OrNull(Entry(this).type); }
const char* TestInfo::value_param() const { return OrNull(Entry(this).value); }
const char* TestInfo::file() const { return Entry(this).source.c_str(); }
int TestInfo::line() const { return Entry(this).source_line; }
bool TestInfo::should_run() const { return Outcome(Subject::kTest, Entry(this).index).is_selected; }
bool TestInfo::is_reportable() const { return Outcome(Subject::kTest, Entry(this).index).is_reportable; }
bool TestInfo::is_in_another_shard() const {
  return Outcome(Subject::kTest, Entry(this).index).is_in_another_shard;
}
const TestResult* TestInfo::result() const { return &Entry(this).outcome; }

const char* TestSuite::name() const { return GetTestInfo(0)->test_suite_name(); }
const char* TestSuite::type_param() const { return GetTestInfo(0)->type_param(); }
bool TestSuite::should_run() const { return test_to_run_count() > 0; }
int TestSuite::successful_test_count() const { return Count(Entry(this).tests, HasPassed); }
int TestSuite::skipped_test_count() const { return Count(Entry(this).tests, WasSkipped); }
int TestSuite::failed_test_count() const { return Count(Entry(this).tests, HasFailed); }
int TestSuite::disabled_test_count() const { return Count(Entry(this).tests, IsDisabled); }
int TestSuite::reportable_test_count() const { return Count(Entry(this).tests, IsReportable); }
int TestSuite::test_to_run_count() const { return Count(Entry(this).tests, Runs); }
int TestSuite::total_test_count() const { return Entry(this).tests.size(); }
bool TestSuite::Passed() const { return !Failed(); }
bool TestSuite::Failed() const { return failed_test_count() > 0 || ad_hoc_test_result().Failed(); }
TimeInMillis TestSuite::elapsed_time() const { return ad_hoc_test_result().elapsed_time(); }
TimeInMillis TestSuite::start_timestamp() const { return ad_hoc_test_result().start_timestamp(); }
int TestSuite::reportable_disabled_test_count() const {
  return Count(Entry(this).tests, IsReportableAndDisabled);
}
const TestInfo* TestSuite::GetTestInfo(int index) const { return At(Entry(this).tests, index); }
const TestResult& TestSuite::ad_hoc_test_result() const { return Entry(this).outcome; }

TestEventListener::~TestEventListener() = default;

void TestEventListeners::Append(TestEventListener* listener) { registry.listeners.push_back(listener); }

TestEventListener* TestEventListeners::Release(TestEventListener* listener) {
  if (!listener || listener != default_printer)
    return std::erase(registry.listeners, listener) ? listener : nullptr;
  Request(Op::kSilencePrinter).Send();
  return std::exchange(default_printer, nullptr);
}

TestEventListener* TestEventListeners::default_result_printer() const { return default_printer; }
TestEventListener* TestEventListeners::default_xml_generator() const { return nullptr; }

UnitTest* UnitTest::GetInstance() {
  static UnitTest instance;
  return &instance;
}

TestEventListeners& UnitTest::listeners() {
  static TestEventListeners instance;
  return instance;
}

int UnitTest::Run() { return RUN_ALL_TESTS(); }
const TestSuite* UnitTest::current_test_suite() const { return registry.current_suite; }
const TestCase* UnitTest::current_test_case() const { return current_test_suite(); }
const TestInfo* UnitTest::current_test_info() const { return registry.current_test; }
int UnitTest::successful_test_suite_count() const {
  return test_suite_to_run_count() - failed_test_suite_count();
}
int UnitTest::failed_test_suite_count() const {
  return Count([](const TestSuite* suite) { return suite->should_run() && suite->Failed(); });
}
int UnitTest::total_test_suite_count() const { return registry.suites.size(); }
int UnitTest::test_suite_to_run_count() const {
  return Count([](const TestSuite* suite) { return suite->should_run(); });
}
int UnitTest::total_test_case_count() const { return total_test_suite_count(); }
int UnitTest::test_case_to_run_count() const { return test_suite_to_run_count(); }
int UnitTest::successful_test_count() const { return Count(registry.tests, HasPassed); }
int UnitTest::skipped_test_count() const { return Count(registry.tests, WasSkipped); }
int UnitTest::failed_test_count() const { return Count(registry.tests, HasFailed); }
int UnitTest::disabled_test_count() const { return Count(registry.tests, IsDisabled); }
int UnitTest::reportable_test_count() const { return Count(registry.tests, IsReportable); }
int UnitTest::total_test_count() const { return registry.tests.size(); }
int UnitTest::test_to_run_count() const { return Count(registry.tests, Runs); }
TimeInMillis UnitTest::elapsed_time() const { return whole_run.elapsed_time(); }
TimeInMillis UnitTest::start_timestamp() const { return whole_run.start_timestamp(); }
int UnitTest::reportable_disabled_test_count() const {
  return Count(registry.tests, IsReportableAndDisabled);
}
int UnitTest::random_seed() const { return Outcome(Subject::kRun, 0).seed; }
const char* UnitTest::original_working_dir() const { return getenv("PWD") ?: "/"; }
bool UnitTest::Passed() const { return !Failed(); }
bool UnitTest::Failed() const { return failed_test_suite_count() > 0 || whole_run.Failed(); }
const TestSuite* UnitTest::GetTestSuite(int index) const { return At(registry.suites, index); }
const TestCase* UnitTest::GetTestCase(int index) const { return GetTestSuite(index); }
const TestResult& UnitTest::ad_hoc_test_result() const { return whole_run; }

}  // namespace testing
