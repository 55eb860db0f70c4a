// Fixtures, environments, flags, and the registration of tests.
#pragma once

#include <redgreen/check.h>

namespace redgreen {
struct Steps;
}

namespace testing {

class TestInfo;

class Test {
 public:
  Test(const Test&) = delete;
  Test& operator=(const Test&) = delete;
  virtual ~Test();

  static void SetUpTestSuite();
  static void TearDownTestSuite();
  static void SetUpTestCase();
  static void TearDownTestCase();

  static bool HasFatalFailure();
  static bool HasNonfatalFailure();
  static bool HasFailure();
  static bool IsSkipped();
  static void RecordProperty(const std::string& key, const std::string& value);
  template <class T, redgreen::If<!__is_convertible(const T&, std::string)> = 0>
  static void RecordProperty(const std::string& key, const T& value) {
    RecordProperty(key, (Message() << value).GetString());
  }

 protected:
  Test();
  virtual void SetUp();
  virtual void TearDown();

 private:
  friend struct redgreen::Steps;
  virtual void TestBody() = 0;

  // A fixture's `void Setup()` clashes with this, which turns the misspelling into an error.
  struct Setup_should_be_spelled_SetUp;
  virtual Setup_should_be_spelled_SetUp* Setup();
};

class Environment {
 public:
  virtual ~Environment();
  virtual void SetUp();
  virtual void TearDown();

 private:
  struct Setup_should_be_spelled_SetUp;
  virtual Setup_should_be_spelled_SetUp* Setup();
};

// Takes ownership.
Environment* AddGlobalTestEnvironment(Environment* environment);

void InitGoogleTest(int* argc, char** argv);
void InitGoogleTest(int* argc, wchar_t** argv);
void InitGoogleTest();

extern std::string FLAGS_gtest_filter;
extern int32_t FLAGS_gtest_repeat, FLAGS_gtest_random_seed;
extern bool FLAGS_gtest_shuffle, FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief;
extern bool FLAGS_gtest_print_time, FLAGS_gtest_fail_fast, FLAGS_gtest_list_tests;
extern bool FLAGS_gtest_break_on_failure, FLAGS_gtest_throw_on_failure, FLAGS_gtest_print_utf8;
extern bool FLAGS_gtest_recreate_environments_when_repeating, FLAGS_gmock_catch_leaked_mocks;
extern std::string FLAGS_gtest_color, FLAGS_gtest_output, FLAGS_gmock_verbose;
extern int32_t FLAGS_gmock_default_mock_behavior;
// Accepted, and of no effect: docs/differences.md says why.
extern std::string FLAGS_gtest_death_test_style;
extern int32_t FLAGS_gtest_stack_trace_depth;
extern bool FLAGS_gtest_catch_exceptions, FLAGS_gtest_death_test_use_fork, FLAGS_gtest_fail_if_no_test_linked;
extern bool FLAGS_gtest_install_failure_signal_handler, FLAGS_gtest_show_internal_stack_frames;

}  // namespace testing

int RUN_ALL_TESTS() __attribute__((warn_unused_result));

namespace redgreen {

// A test's class adds only its body to its fixture, so the glue constructs the fixture alone and
// calls the body on it. That spares each test a constructor, two destructors and a virtual table.
struct AnyFixture {};
using Body = void (AnyFixture::*)();

// Its address identifies the fixture.
struct Fixture {
  testing::Test* (*create)(void** self);
  void (*set_up_suite)();
  void (*tear_down_suite)();
};

template <class F>
struct Constructible : F {
  static_assert(__is_base_of(testing::Test, F), "a fixture must derive publicly from testing::Test");

  static testing::Test* redgreen_create(void** self) {
    Constructible* test = new Constructible();
    *self = static_cast<F*>(test);
    return test;
  }
  static void redgreen_set_up() { F::SetUpTestSuite(), F::SetUpTestCase(); }
  static void redgreen_tear_down() { F::TearDownTestSuite(), F::TearDownTestCase(); }
  void TestBody() override {}
};

template <class F>
constexpr Fixture kFixture = {&Constructible<F>::redgreen_create, &Constructible<F>::redgreen_set_up,
                              &Constructible<F>::redgreen_tear_down};

// The linker takes a call to any function named Register… as the sign of a file with tests.
// `fixture` is null for a plain TEST.
bool Register(const Fixture* fixture, const char* suite, const char* name, const char* file, int line,
              Body body);
testing::TestInfo* RegisterFactory(const Fixture* fixture, const char* suite, const char* name,
                                   const char* type, const char* value, const char* file, int line,
                                   std::function<testing::Test*()> factory);

template <class F>
struct SuiteHooks : F {
  static void redgreen_set_up() { F::SetUpTestSuite(), F::SetUpTestCase(); }
  static void redgreen_tear_down() { F::TearDownTestSuite(), F::TearDownTestCase(); }
};
template <class F>
constexpr Fixture kFactoryFixture = {nullptr, &SuiteHooks<F>::redgreen_set_up,
                                     &SuiteHooks<F>::redgreen_tear_down};

}  // namespace redgreen

namespace testing {

template <class Factory>
TestInfo* RegisterTest(const char* suite, const char* name, const char* type, const char* value,
                       const char* file, int line, Factory factory) {
  using F = __remove_pointer(decltype(factory()));
  return redgreen::RegisterFactory(&redgreen::kFactoryFixture<F>, suite, name, type, value, file, line,
                                   factory);
}

}  // namespace testing
