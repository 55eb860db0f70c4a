// Each test in the suite Narrow passes with g++ on 64-bit Linux, and its note must name the line that is marked
// with its name. The others that fail here fail there too, and get no note.
// Passes: 3
// Fails: 29
#include <gtest/gtest.h>

#include <climits>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <map>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

unsigned long Djb2(const std::string& text) {
  unsigned long hash = 5381;
  for (char letter : text) hash = hash * 33 + letter;  // Bucket notes: * 33 does not fit in unsigned long
  return hash;
}

size_t Fnv(const std::string& text) {
  size_t hash = 14695981039346656037ULL;  // Fnv notes: 14695981039346656037 does not fit in size_t
  for (unsigned char letter : text) hash = (hash ^ letter) * 1099511628211ULL;
  return hash;
}

std::size_t Factorial(std::size_t n) {
  return n < 2 ? 1 : n * Factorial(n - 1);  // Factorial notes: 13 * 479001600 does not fit in size_t
}

unsigned long Fibonacci(int n) {
  std::vector<unsigned long> all{0, 1};
  for (size_t i = n; i-- > 1;) {
    all.push_back(all[all.size() - 1] + all[all.size() - 2]);  // Fibonacci notes: 2971215073 + 1836311903
  }
  return all.back();
}

int CollatzSteps(unsigned long n) {
  int steps = 0;
  for (; n != 1; ++steps) n = n % 2 ? 3 * n + 1 : n / 2;  // Collatz notes: does not fit in unsigned long
  return steps;
}

TEST(Narrow, Product) {
  std::vector<int> v(100000);
  long long pairs = v.size() * (v.size() - 1) / 2;  // Product notes: 100000 * 99999 does not fit in size_t
  EXPECT_EQ(pairs, 4999950000LL);
}
TEST(Narrow, Bucket) { EXPECT_EQ(Djb2("redgreen") % 97, 86u); }
TEST(Narrow, Fnv) { EXPECT_TRUE(Fnv("a") == 0xaf63dc4c8601ec8c); }
TEST(Narrow, Factorial) { EXPECT_EQ(std::to_string(Factorial(15)), "1307674368000"); }
TEST(Narrow, Fibonacci) { EXPECT_GT(Fibonacci(50) / 1000, 12000000u); }
TEST(Narrow, Collatz) { EXPECT_EQ(CollatzSteps(159487), 183); }
TEST(Narrow, Shift) {
  int distance = 40;
  EXPECT_GT(1UL << distance, 1000u);  // Shift notes: 1 << 40 does not fit in unsigned long
}
TEST(Narrow, SignedProduct) {
  long side = 100000;
  long area = side * side;  // SignedProduct notes: 100000 * 100000 does not fit in long
  EXPECT_GT(area, 0);
}
typedef unsigned long Word;
const long kTera = 1L << 40;  // Constant notes: long has 32 bits here
TEST(Narrow, Constant) { EXPECT_EQ(kTera / 1024 / 1024, 1048576); }
TEST(Narrow, Stored) {
  int64_t people = 8000000000;
  long copy = people;  // Stored notes: 8000000000 does not fit in long
  EXPECT_EQ(copy / 1000000000, 8);
}
TEST(Narrow, Cast) {
  double metres = 9.46e15;
  auto whole = static_cast<long>(metres);  // Cast notes: the conversion to long keeps only 32 bits
  EXPECT_EQ(whole / 1000000000000000, 9);
}
TEST(Narrow, Npos) {
  uint64_t position = std::string("abc").find('x');
  EXPECT_TRUE(position == std::string::npos && position == UINT64_MAX);  // Npos notes: npos is 4294967295 here
}
TEST(Narrow, Search) {
  long long position = std::string("abc").find('x');  // Search notes: may give npos, which is 4294967295 here
  EXPECT_EQ(position, -1);
}
TEST(Narrow, Underflow) {
  std::vector<int> none;
  long long last = none.size() - 1;  // Underflow notes: 0 - 1 does not fit in size_t
  EXPECT_EQ(last, -1);
}
TEST(Narrow, Stol) {
  EXPECT_EQ(std::stol("5000000000") / 1000, 5000000);  // Stol notes: stol works with long
}
TEST(Narrow, Stream) {
  std::istringstream in("5000000000");
  long number = 0;  // Stream notes: long has 32 bits here
  EXPECT_TRUE(in >> number);
}
TEST(Narrow, Limit) {
  EXPECT_GT(LONG_MAX, INT_MAX);  // Limit notes: LONG_MAX is the limit of a type with 32 bits
}
TEST(Narrow, Limits) {
  EXPECT_EQ(std::numeric_limits<size_t>::digits, 64);  // Limits notes: size_t has the limits of 32 bits
}
TEST(Narrow, Pointer) {
  int* pointer = nullptr;
  EXPECT_EQ(sizeof(pointer), 8u);  // Pointer notes: pointers take 4 bytes here
}
struct Branch {
  Branch *left, *right = nullptr;
  int key;
};
TEST(Narrow, Members) {
  EXPECT_EQ(sizeof(Branch), 24u);  // Members notes: pointers take 4 bytes here
}
TEST(Narrow, Accumulate) {
  std::vector<int> large(3, 2000000000);
  auto sum = std::accumulate(large.begin(), large.end(), 0UL);  // Accumulate notes: 0UL has 32 bits here
  EXPECT_EQ(sum / 1000, 6000000u);
}

// The widened build rejects this at first, since the library wants its own size_t.
size_t DigitsAtStart(const std::string& text) {
  size_t used = 0;
  std::stoi(text, &used);
  return used;
}

TEST(Wrong, BesideAHashThatWraps) {
  std::map<size_t, int> table;
  table[Djb2("a long key that wraps") % 8] = 1;
  EXPECT_EQ(table.size(), 2u);
}
TEST(Wrong, OfThirtyTwoBitsEverywhere) {
  uint32_t side = 100000;
  EXPECT_EQ(side * side + std::string().size(), 10000000000u);
}
TEST(Wrong, SizeOfNothingLessOne) { EXPECT_LT(std::vector<int>().size() - 1, 5u); }
TEST(Wrong, NotFound) { EXPECT_NE(std::string("abc").find('x'), size_t(-1)); }
TEST(Wrong, TooLargeForAnyLong) { EXPECT_EQ(Factorial(25) / Factorial(24), 25u); }
TEST(Wrong, SizeWithoutPadding) { EXPECT_EQ(sizeof(Branch), 20u); }
TEST(Wrong, SizeOfAnInt) { EXPECT_EQ(sizeof(int), 8u); }

long visits = 0;
TEST(Shared, LeavesALargeNumber) { visits = 1000000; }
TEST(Shared, FailsOnlyAfterThat) { EXPECT_EQ(visits, 0); }

TEST(Right, WrapsAndPasses) { EXPECT_EQ(Djb2("a long key that wraps"), Djb2("a long key that wraps")); }
TEST(Right, CountsDigits) { EXPECT_EQ(DigitsAtStart("12 monkeys"), 2u); }
