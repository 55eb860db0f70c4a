// Passes: 4
// Clang first tries without its search for such loops, and must notice each of them.
#include <gtest/gtest.h>

#include <coroutine>
#include <csetjmp>

int SumFromTheMiddle(int count, bool skips) {
  int sum = 0;
  if (skips) goto middle;
  while (count > 0) {
    sum += 10;
  middle:
    sum += 1;
    --count;
  }
  return sum;
}

int Unrolled(int count) {
  int steps = 0, turns = (count + 2) / 3;
  switch (count % 3) {
    do {
      case 0:
        ++steps;
        [[fallthrough]];
      case 2:
        ++steps;
        [[fallthrough]];
      case 1:
        ++steps;
    } while (--turns > 0);
  }
  return steps;
}

struct Task {
  struct promise_type {
    Task get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() {}
  };
  std::coroutine_handle<> handle;
};

Task Count(int& total) {
  for (int n = 1; n <= 4; ++n) {
    total += n;
    if (n % 2 == 0) co_await std::suspend_always();
    if (n == 3) co_await std::suspend_always();
  }
}

TEST(TwoEntries, Goto) {
  EXPECT_EQ(SumFromTheMiddle(3, false), 33);
  EXPECT_EQ(SumFromTheMiddle(3, true), 23);
}

TEST(TwoEntries, CaseInALoop) {
  for (int count = 1; count < 9; ++count) EXPECT_EQ(Unrolled(count), count);
}

TEST(TwoEntries, Coroutine) {
  int total = 0;
  const Task task = Count(total);
  while (!task.handle.done()) task.handle.resume();
  task.handle.destroy();
  EXPECT_EQ(total, 10);
}

TEST(TwoEntries, LongJump) {
  std::jmp_buf place;
  volatile int jumps = 0;
  for (volatile int turn = 0; turn < 3; turn = turn + 1) {
    if (setjmp(place) == 0) std::longjmp(place, 1);
    jumps = jumps + 1;
  }
  EXPECT_EQ(jumps, 3);
}
