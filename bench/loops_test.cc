// Tests that do little but compute.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

TEST(Loops, Nothing) {}

TEST(Loops, Sieve) {
  const int limit = 5'000'000;
  char* is_composite = new char[limit]();
  int primes = 0;
  for (int n = 2; n < limit; ++n) {
    if (is_composite[n]) continue;
    ++primes;
    for (int multiple = 2 * n; multiple < limit; multiple += n) is_composite[multiple] = 1;
  }
  delete[] is_composite;
  EXPECT_EQ(primes, 348'513);
}

TEST(Loops, Matrix) {
  const int size = 200;
  using Matrix = std::vector<std::vector<double>>;
  Matrix a(size, std::vector<double>(size, 2)), product(size, std::vector<double>(size));
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      for (int k = 0; k < size; ++k) product[i][j] += a[i][k] * a[k][j];
    }
  }
  EXPECT_EQ(product[7][9], 4 * size);
}

TEST(Loops, Arrays) {
  const int size = 400;
  static double a[size][size], product[size][size];
  for (auto& row : a) std::fill(row, row + size, 2);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      for (int k = 0; k < size; ++k) product[i][j] += a[i][k] * a[k][j];
    }
  }
  EXPECT_EQ(product[7][9], 4 * size);
}

TEST(Loops, Search) {
  std::vector<int> values;
  for (int i = 0; i < 8000; ++i) values.push_back(i);
  for (int wanted : values) {
    ASSERT_NE(std::find_if(values.begin(), values.end(), [&](int value) { return value == wanted; }), values.end());
  }
}

TEST(Loops, Sort) {
  std::vector<unsigned> values(300'000);
  unsigned state = 1;
  for (unsigned& value : values) value = state = state * 1664525 + 1013904223;
  std::sort(values.begin(), values.end(), [](unsigned a, unsigned b) { return a > b; });
  EXPECT_TRUE(std::is_sorted(values.rbegin(), values.rend()));
}

TEST(Loops, Map) {
  std::map<std::string, long long> counts;
  for (int i = 0; i < 100'000; ++i) ++counts[std::to_string(i % 5000)];
  EXPECT_EQ(counts["17"], 20);
}

int Fibonacci(int n) { return n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2); }

TEST(Loops, Recursion) { EXPECT_EQ(Fibonacci(35), 9'227'465); }
