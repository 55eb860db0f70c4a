#include <gtest/gtest.h>

bool IsPrime(int n) {
  for (int divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return n >= 2;
}

// One body, run once for each value.
class Primes : public testing::TestWithParam<int> {};

TEST_P(Primes, AreRecognised) {
  EXPECT_TRUE(IsPrime(GetParam()));
}

TEST_P(Primes, HaveSquaresThatAreNot) {
  EXPECT_FALSE(IsPrime(GetParam() * GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Small, Primes, testing::Values(2, 3, 5, 97));
