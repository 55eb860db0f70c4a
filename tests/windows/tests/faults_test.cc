// Each system has its own way to catch a trap, so these end a test in each way that there is.
#include <gtest/gtest.h>

#include <cstdlib>
#include <stdexcept>

int Forever(int depth) { return depth < 0 ? 0 : Forever(depth + 1) + 1; }

TEST(Faults, Mismatch) { EXPECT_EQ(1 + 1, 3); }

TEST(Faults, UseAfterFree) {
  int* number = new int(1);
  delete number;
  EXPECT_EQ(*number, 1);
}

TEST(Faults, WildPointer) { *reinterpret_cast<volatile int*>(0xfffffff0) = 1; }

TEST(Faults, Recursion) { EXPECT_EQ(Forever(0), 0); }

TEST(Faults, Hang) {
  for (volatile int n = 0;; n = 1) {
  }
}

TEST(Faults, Exception) { throw std::runtime_error("thrown"); }

TEST(Faults, Death) { EXPECT_DEATH(std::abort(), ""); }
