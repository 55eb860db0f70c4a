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
  static void RecordProperty(const std::string& key, long long value);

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
void InitGoogleTest();

extern std::string FLAGS_gtest_filter;
extern int32_t FLAGS_gtest_repeat, FLAGS_gtest_random_seed;
extern bool FLAGS_gtest_shuffle, FLAGS_gtest_also_run_disabled_tests, FLAGS_gtest_brief;
extern bool FLAGS_gtest_print_time, FLAGS_gtest_fail_fast, FLAGS_gtest_list_tests;
// Accepted, and of no effect: every death test runs in a copy of the program, and the host colours.
extern std::string FLAGS_gtest_death_test_style, FLAGS_gtest_color;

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
