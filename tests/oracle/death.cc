// Death tests.
#include <gmock/gmock.h>

#include <cassert>
#include <csignal>

using namespace testing;

int state = 0;
void Die(const char* text) { fputs(text, stderr), abort(); }
void Leave(int code) { state = 1, std::cerr << "bye\nnow", exit(code); }
void Check(int n) { assert(n > 0); }
void Escape() noexcept { [] { throw std::runtime_error("lost"); }(); }

TEST(Other, RunsLater) {}

TEST(PassingDeathTest, All) {
  int local = 7;
  EXPECT_DEATH(Die("bad input 12"), "input [0-9]+");
  ASSERT_DEATH(Leave(1), "");
  EXPECT_EXIT(Leave(local), ExitedWithCode(7), "bye");
  ASSERT_EXIT(Leave(0), ExitedWithCode(0), HasSubstr("now"));
  EXPECT_EXIT(Die(""), KilledBySignal(SIGABRT), "");
  EXPECT_EXIT(raise(SIGTERM), KilledBySignal(SIGTERM), "");
  EXPECT_EXIT({ int* volatile p = nullptr; *p = 1; }, KilledBySignal(SIGSEGV), "");
  EXPECT_DEATH(Check(0), "Assertion `n > 0' failed");
  EXPECT_DEATH_IF_SUPPORTED(Escape(), "");
  ASSERT_DEATH_IF_SUPPORTED(Die("x"), "x");
  EXPECT_DEBUG_DEATH(Check(0), "");
  ASSERT_DEBUG_DEATH(Check(0), "");
  EXPECT_EQ(state, 0);
}

TEST(FailingDeathTest, Each) {
  EXPECT_DEATH(Check(1), "") << "note";
  EXPECT_DEATH(Die("one\ntwo\n"), "three");
  EXPECT_DEATH(Leave(0), "");
  EXPECT_EXIT(Leave(2), ExitedWithCode(3), "");
  EXPECT_DEATH(throw 1, "");
  EXPECT_DEATH(return, "");
  EXPECT_DEATH_IF_SUPPORTED(Check(1), "");
  EXPECT_DEBUG_DEATH(Check(1), "");
  ASSERT_EXIT(Check(1), ExitedWithCode(0), "");
  puts("never");
}

TEST(PosixDeathTest, NeedsNoInclude) { EXPECT_EXIT(_exit(3), testing::ExitedWithCode(3), ""); }
