// The life cycle of fixtures, suites and environments, with an exception or a failure in each phase.
#include <gtest/gtest.h>

#include <stdexcept>

int shared_between_tests = 0;

class Cycle : public testing::Test {
 protected:
  Cycle() { puts("construct"); }
  ~Cycle() override { puts("destruct"); }
  static void SetUpTestSuite() { puts("suite up"); }
  static void TearDownTestSuite() { puts("suite down"); }
  void SetUp() override { puts("up"); }
  void TearDown() override { printf("down %d\n", HasFailure()); }
  int fresh = 0;
};
TEST_F(Cycle, First) { printf("%d %d\n", ++fresh, ++shared_between_tests); }
TEST_F(Cycle, DISABLED_Second) { FAIL(); }
TEST_F(Cycle, Third) { ASSERT_EQ(++fresh, ++shared_between_tests); }
TEST_F(Cycle, Throws) { throw std::runtime_error("body"); }
TEST_F(Cycle, ThrowsInt) { throw 3; }
TEST(DISABLED_Suite, Any) { FAIL(); }

struct Old : testing::Test {
  static void SetUpTestCase() { puts("old up"); }
  static void TearDownTestCase() { puts("old down"); }
};
TEST_F(Old, Names) {
  const testing::TestInfo* info = testing::UnitTest::GetInstance()->current_test_info();
  printf("%s %s %d %d\n", info->test_suite_name(), info->name(), info->line(), info->value_param() == nullptr);
  RecordProperty("answer", 42);
  RecordProperty("text", "<a & \"b\">");
}
TEST_F(Old, ReservedKey) { RecordProperty("name", "x"); }

struct Padding { virtual ~Padding() = default; long long padding = 5; };
struct Mixed : Padding, virtual testing::Test { int n = 6; };
TEST_F(Mixed, FindsItsMembers) { EXPECT_EQ(padding, this->n); }

#define PHASE(Name, ...) struct Name : testing::Test { __VA_ARGS__ }; TEST_F(Name, Body) { puts("body"); }
PHASE(Constructor, Constructor() { throw std::logic_error("c"); })
PHASE(SetUpThrows, void SetUp() override { throw std::logic_error("s"); } void TearDown() override { puts("down"); })
PHASE(SetUpFatal, void SetUp() override { FAIL(); })
PHASE(SetUpNonFatal, void SetUp() override { ADD_FAILURE(); })
PHASE(SetUpSkips, void SetUp() override { GTEST_SKIP(); })
PHASE(TearDownThrows, void TearDown() override { throw 1; })
PHASE(SuiteUp, static void SetUpTestSuite() { throw std::logic_error("su"); } static void TearDownTestSuite() { puts("suite down"); })
PHASE(SuiteDown, static void TearDownTestSuite() { FAIL(); })

struct Clash : testing::Test {};
TEST_F(Clash, WithFixture) {}
TEST(Clash, Without) { puts("never"); }

struct Loud : testing::Environment {
  explicit Loud(int id) : id(id) {}
  void SetUp() override { printf("environment %d up\n", id); }
  void TearDown() override { printf("environment %d down\n", id); }
  int id;
};

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  testing::AddGlobalTestEnvironment(new Loud(1));
  testing::AddGlobalTestEnvironment(new Loud(2));
  testing::RegisterTest("Dynamic", "One", nullptr, "value", __FILE__, __LINE__, []() -> testing::Test* {
    struct Made : testing::Test { void TestBody() override { ADD_FAILURE(); } };
    return new Made;
  });
  return RUN_ALL_TESTS();
}
