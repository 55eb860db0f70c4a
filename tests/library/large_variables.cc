// Zeroes take no room in an object, wherever they lie in a variable.
#include <gtest/gtest.h>

#include <cstdio>

int table[6000][6000];
int starts_with_one[5'000'000] = {1};
const char constant_zeroes[20'000'000] = {};

struct Mixed {
  int first;
  char gap[10'000'000];
  const char* text;
  char second_gap[1000];
  // In the object these are zeroes too, until they are relocated.
  FILE* const* stream;
  int (*function)(const char*);
  char third_gap[1000];
  int last;
};
Mixed mixed = {7, {}, "text", {}, &stdout, puts, {}, 9};
const char* after_the_holes = "after";

long long* Memo() {
  static long long memo[2'000'000];
  return memo;
}

TEST(LargeVariable, IsZeroAndWritable) {
  table[5999][5999] = 1;
  EXPECT_EQ(table[0][0] + table[5999][5998], 0);
  EXPECT_EQ(++Memo()[1'999'999], 1);
  volatile int last = 19'999'999;
  EXPECT_EQ(constant_zeroes[last], 0);
}

TEST(LargeVariable, KeepsWhatIsNotZero) {
  EXPECT_EQ(starts_with_one[0], 1);
  EXPECT_EQ(starts_with_one[4'999'999], 0);
  EXPECT_EQ(mixed.first * 10 + mixed.last, 79);
  EXPECT_STREQ(mixed.text, "text");
  EXPECT_EQ(mixed.stream, &stdout);
  EXPECT_EQ(mixed.function, &puts);
  EXPECT_STREQ(after_the_holes, "after");
}

TEST(LargeVariable, HasItsEndChecked) {
  int* volatile start = starts_with_one;
  start[5'000'000] = 1;
}

// Passes: 2
// Fails: 1
// Prints: starts_with_one
