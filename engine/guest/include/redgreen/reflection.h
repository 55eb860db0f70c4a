// What a program can learn of its tests, and its event listeners. The answers come from the engine.
#pragma once

#include <redgreen/test.h>

namespace redgreen {
struct TestEntry;
struct SuiteEntry;
}  // namespace redgreen

namespace testing {

using TimeInMillis = int64_t;

class TestPartResult {
 public:
  enum Type { kSuccess, kNonFatalFailure, kFatalFailure, kSkip };

  TestPartResult(Type type, const char* file, int line, const char* message);
  Type type() const { return type_; }
  const char* file_name() const;
  int line_number() const { return line_; }
  const char* summary() const;
  const char* message() const;
  bool skipped() const { return type_ == kSkip; }
  bool passed() const { return type_ == kSuccess; }
  bool nonfatally_failed() const { return type_ == kNonFatalFailure; }
  bool fatally_failed() const { return type_ == kFatalFailure; }
  bool failed() const { return nonfatally_failed() || fatally_failed(); }

 private:
  Type type_;
  int line_;
  std::string file_, message_;
};

std::ostream& operator<<(std::ostream& out, const TestPartResult& result);

// A listener may throw this for a failure, which has then been reported already.
class AssertionException : public std::runtime_error {
 public:
  explicit AssertionException(const TestPartResult& failure);
};

class TestPartResultArray {
 public:
  TestPartResultArray();
  ~TestPartResultArray();
  void Append(const TestPartResult& result);
  const TestPartResult& GetTestPartResult(int index) const;
  int size() const;

 private:
  friend class ScopedFakeTestPartResultReporter;
  void CatchUp() const;

  struct State;
  State* state_;
};

// Diverts results into an array while it lives.
class ScopedFakeTestPartResultReporter {
 public:
  enum InterceptMode { INTERCEPT_ONLY_CURRENT_THREAD, INTERCEPT_ALL_THREADS };
  explicit ScopedFakeTestPartResultReporter(TestPartResultArray* results);
  ScopedFakeTestPartResultReporter(InterceptMode, TestPartResultArray* results);
  ScopedFakeTestPartResultReporter(const ScopedFakeTestPartResultReporter&) = delete;
  ~ScopedFakeTestPartResultReporter();

 private:
  TestPartResultArray* results_;
};

class TestProperty {
 public:
  TestProperty(const std::string& key, const std::string& value);
  const char* key() const;
  const char* value() const;
  void SetValue(const std::string& value);

 private:
  std::string key_, value_;
};

class TestResult {
 public:
  TestResult(redgreen::Subject subject, unsigned index) : subject_(subject), index_(index) {}
  int total_part_count() const;
  int test_property_count() const;
  bool Passed() const;
  bool Skipped() const;
  bool Failed() const;
  bool HasFatalFailure() const;
  bool HasNonfatalFailure() const;
  TimeInMillis elapsed_time() const;
  TimeInMillis start_timestamp() const;
  const TestPartResult& GetTestPartResult(int index) const;
  const TestProperty& GetTestProperty(int index) const;

 private:
  redgreen::Subject subject_;
  unsigned index_;
};

class TestInfo {
 public:
  const char* test_suite_name() const;
  const char* test_case_name() const;
  const char* name() const;
  const char* type_param() const;
  const char* value_param() const;
  const char* file() const;
  int line() const;
  bool should_run() const;
  bool is_reportable() const;
  bool is_in_another_shard() const;
  const TestResult* result() const;

 protected:
  TestInfo() = default;
  TestInfo(const TestInfo&) = delete;
};

class TestSuite {
 public:
  const char* name() const;
  const char* type_param() const;
  bool should_run() const;
  int successful_test_count() const;
  int skipped_test_count() const;
  int failed_test_count() const;
  int disabled_test_count() const;
  int reportable_test_count() const;
  int test_to_run_count() const;
  int total_test_count() const;
  bool Passed() const;
  bool Failed() const;
  TimeInMillis elapsed_time() const;
  TimeInMillis start_timestamp() const;
  int reportable_disabled_test_count() const;
  const TestInfo* GetTestInfo(int index) const;
  const TestResult& ad_hoc_test_result() const;

 protected:
  TestSuite() = default;
  TestSuite(const TestSuite&) = delete;
};
using TestCase = TestSuite;

class UnitTest;

class TestEventListener {
 public:
  virtual ~TestEventListener();
  virtual void OnTestProgramStart(const UnitTest&) {}
  virtual void OnTestIterationStart(const UnitTest&, int) {}
  virtual void OnEnvironmentsSetUpStart(const UnitTest&) {}
  virtual void OnEnvironmentsSetUpEnd(const UnitTest&) {}
  virtual void OnTestSuiteStart(const TestSuite&) {}
  virtual void OnTestCaseStart(const TestCase&) {}
  virtual void OnTestStart(const TestInfo&) {}
  virtual void OnTestDisabled(const TestInfo&) {}
  virtual void OnTestPartResult(const TestPartResult&) {}
  virtual void OnTestEnd(const TestInfo&) {}
  virtual void OnTestSuiteEnd(const TestSuite&) {}
  virtual void OnTestCaseEnd(const TestCase&) {}
  virtual void OnEnvironmentsTearDownStart(const UnitTest&) {}
  virtual void OnEnvironmentsTearDownEnd(const UnitTest&) {}
  virtual void OnTestIterationEnd(const UnitTest&, int) {}
  virtual void OnTestProgramEnd(const UnitTest&) {}
};

class EmptyTestEventListener : public TestEventListener {};

class TestEventListeners {
 public:
  // Takes ownership.
  void Append(TestEventListener* listener);
  // Gives ownership back.
  TestEventListener* Release(TestEventListener* listener);
  // A stand-in for the engine's printer, which falls silent when this is released.
  TestEventListener* default_result_printer() const;
  TestEventListener* default_xml_generator() const;
};

class UnitTest {
 public:
  static UnitTest* GetInstance();
  int Run() __attribute__((warn_unused_result));

  const TestSuite* current_test_suite() const;
  const TestCase* current_test_case() const;
  const TestInfo* current_test_info() const;
  int successful_test_suite_count() const;
  int failed_test_suite_count() const;
  int total_test_suite_count() const;
  int test_suite_to_run_count() const;
  int total_test_case_count() const;
  int test_case_to_run_count() const;
  int successful_test_count() const;
  int skipped_test_count() const;
  int failed_test_count() const;
  int disabled_test_count() const;
  int reportable_test_count() const;
  int total_test_count() const;
  int test_to_run_count() const;
  TimeInMillis elapsed_time() const;
  bool Passed() const;
  bool Failed() const;
  TimeInMillis start_timestamp() const;
  int reportable_disabled_test_count() const;
  int random_seed() const;
  const char* original_working_dir() const;
  const TestSuite* GetTestSuite(int index) const;
  const TestCase* GetTestCase(int index) const;
  const TestResult& ad_hoc_test_result() const;
  TestEventListeners& listeners();
};

}  // namespace testing
