// A listener passes some events on to the default printer, and main() makes its own arguments.
#include <gtest/gtest.h>

using namespace testing;

struct OnlyFailures : EmptyTestEventListener {
  explicit OnlyFailures(TestEventListener* printer) : printer(printer) {}
  void OnTestIterationStart(const UnitTest& run, int index) override { printer->OnTestIterationStart(run, index); }
  void OnEnvironmentsSetUpStart(const UnitTest& run) override { printer->OnEnvironmentsSetUpStart(run); }
  void OnTestCaseStart(const TestCase& suite) override { printer->OnTestCaseStart(suite); }
  void OnTestStart(const TestInfo& test) override { if (test.name()[0] == 'F') printer->OnTestStart(test); }
  void OnTestDisabled(const TestInfo& test) override { printer->OnTestDisabled(test); }
  void OnTestPartResult(const TestPartResult& part) override { if (part.fatally_failed()) printer->OnTestPartResult(part); }
  void OnTestEnd(const TestInfo& test) override { if (test.result()->Failed()) printer->OnTestEnd(test); }
  void OnTestCaseEnd(const TestCase& suite) override { if (suite.Failed()) printer->OnTestCaseEnd(suite); }
  void OnEnvironmentsTearDownStart(const UnitTest& run) override { printer->OnEnvironmentsTearDownStart(run); }
  void OnTestIterationEnd(const UnitTest& run, int index) override { printer->OnTestIterationEnd(run, index); }
  std::unique_ptr<TestEventListener> printer;
};

TEST(Loud, Passes) {}
TEST(Loud, Fails) {
  EXPECT_EQ(1, 2);
  ASSERT_EQ(3, 4);
}
TEST(Loud, DISABLED_Waits) {}
TEST(Loud, Filtered) { FAIL(); }
TEST(Quiet, Passes) {}

int main() {
  const char* arguments[] = {"test", "--gtest_filter=-*Filtered", "mine", "--gtest_repeat=2", "--gtest_shuffle=false", nullptr};
  int count = 5;
  InitGoogleTest(&count, const_cast<char**>(arguments));
  printf("%d %s %d\n", count, arguments[1], arguments[2] == nullptr);
  TestEventListeners& listeners = UnitTest::GetInstance()->listeners();
  listeners.Append(new OnlyFailures(listeners.Release(listeners.default_result_printer())));
  return RUN_ALL_TESTS();
}
