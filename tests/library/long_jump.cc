#include <gtest/gtest.h>

#include <csetjmp>
#include <cstdlib>
#include <stdexcept>

std::jmp_buf outer, inner;

void JumpFromDepth(std::jmp_buf& target, int depth, int value) {
  char room[32] = {};
  if (depth + room[0] == 0) std::longjmp(target, value);
  JumpFromDepth(target, depth - 1, value);
}

TEST(LongJump, ComesBackWithItsValueEachTime) {
  volatile int jumps = 0;
  const int value = setjmp(outer);
  EXPECT_EQ(value, jumps * 7);
  jumps = jumps + 1;
  if (jumps < 5000) JumpFromDepth(outer, 3, jumps * 7);
}

TEST(LongJump, NeverGivesZero) {
  const int value = setjmp(outer);
  if (value == 0) std::longjmp(outer, 0);
  EXPECT_EQ(value, 1);
}

void PassThrough() {
  if (setjmp(inner) == 0) JumpFromDepth(outer, 2, 1);
  ADD_FAILURE() << "the wrong setjmp came back";
}

TEST(LongJump, PassesAnotherSetjmp) {
  if (setjmp(outer) == 0) PassThrough();
}

TEST(LongJump, LeavesACallbackOfTheLibrary) {
  int numbers[] = {2, 1};
  if (setjmp(outer) != 0) return;
  std::qsort(numbers, 2, sizeof(int), [](const void*, const void*) -> int { std::longjmp(outer, 1); });
  FAIL();
}

void ThrowAfterSetjmp() {
  if (setjmp(inner) == 0) throw std::runtime_error("no jump");
}

TEST(LongJump, IsNoExceptionAndAnExceptionIsNoJump) { EXPECT_THROW(ThrowAfterSetjmp(), std::runtime_error); }

// Passes: 5
