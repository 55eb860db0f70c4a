// Event listeners hear everything in upstream's order, beside the default printer.
#include <gtest/gtest.h>

using namespace testing;

struct Echo : EmptyTestEventListener {
  explicit Echo(int id) : id(id) {}
  void Say(const char* what, const char* name = "") { printf("%d %s %s\n", id, what, name); }
  void OnTestProgramStart(const UnitTest&) override { Say("program"); }
  void OnTestIterationStart(const UnitTest&, int) override { Say("iteration"); }
  void OnEnvironmentsSetUpStart(const UnitTest&) override { Say("environments"); }
  void OnEnvironmentsSetUpEnd(const UnitTest&) override { Say("environments ready"); }
  void OnTestSuiteStart(const TestSuite& suite) override { Say("suite", suite.name()); }
  void OnTestStart(const TestInfo& test) override { Say("test", test.name()); }
  void OnTestPartResult(const TestPartResult& part) override { Say(part.failed() ? "failed" : "fine", part.summary()); }
  void OnTestEnd(const TestInfo& test) override { Say("end", test.result()->Passed() ? "passed" : "not passed"); }
  void OnTestSuiteEnd(const TestSuite& suite) override { printf("%d of %d\n", suite.successful_test_count(), suite.total_test_count()); }
  void OnEnvironmentsTearDownStart(const UnitTest&) override { Say("tear-down"); }
  void OnTestIterationEnd(const UnitTest& run, int) override { printf("%d failed\n", run.failed_test_count()); }
  void OnTestProgramEnd(const UnitTest& run) override { Say(run.Passed() ? "all passed" : "not all passed"); }
  int id;
};

TEST(Heard, Passes) { SUCCEED(); }
TEST(Heard, Fails) { EXPECT_EQ(1, 2); }
TEST(Unheard, Filtered) {}

int main(int argc, char** argv) {
  InitGoogleTest(&argc, argv);
  GTEST_FLAG(filter) = "Heard.*";
  UnitTest::GetInstance()->listeners().Append(new Echo(1));
  UnitTest::GetInstance()->listeners().Append(new Echo(2));
  return RUN_ALL_TESTS();
}
