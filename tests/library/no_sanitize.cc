// Right result: as with clang++ -fsanitize=address, only the functions that have not opted out are stopped.
#include <gtest/gtest.h>

struct Entry { int magic; };
#define ENTRY(name) __attribute__((used, section(".registry"))) static Entry name = {42}
ENTRY(a);
ENTRY(b);
ENTRY(c);

__attribute__((no_sanitize_address)) static int Count() {
  Entry* volatile first = &b;
  while ((first - 1)->magic == 42) first = first - 1;
  int count = 0;
  while (first[count].magic == 42) ++count;
  return count;
}

#define PEEK(name, ...) __VA_ARGS__ char name(const char* text) { return text[4]; }
PEEK(ByName, __attribute__((no_sanitize("undefined", "address"))))
PEEK(Underscored, __attribute__((__no_sanitize__("address"))))
PEEK(Bracketed, [[clang::no_sanitize("address")]])
PEEK(Gnu, [[gnu::no_sanitize_address]])
PEEK(Old, __attribute__((no_address_safety_analysis)))
PEEK(Bare, __attribute__((disable_sanitizer_instrumentation)))
PEEK(OfAnotherCheck, __attribute__((no_sanitize("undefined"))))
PEEK(Plain, )

struct Pair { long long first, second[8]; };
__attribute__((no_sanitize("address"))) void Fill(int* number, Pair* pair) {
  Pair own = {1, {2}};
  *number = 7;
  *pair = own;
}

__attribute__((no_sanitize("signed-integer-overflow"))) int Next(int number) { return number + 1; }

TEST(OptOut, WalksASection) { EXPECT_EQ(Count(), 3); }
TEST(OptOut, OfOverflow) { EXPECT_EQ(Next(INT_MAX), INT_MIN); }

TEST(OptOut, HasManySpellings) {
  const auto text = std::make_unique<char[]>(4);
  for (auto peek : {ByName, Underscored, Bracketed, Gnu, Old, Bare}) peek(text.get());
}

TEST(OptOut, SetsWhatItWrites) {
  int number;
  Pair pair;
  Fill(&number, &pair);
  EXPECT_EQ(number + pair.first + pair.second[0], 10);
}

TEST(Checked, WithAnotherOptOut) { OfAnotherCheck(std::make_unique<char[]>(4).get()); }
TEST(Checked, BesideThem) { Plain(std::make_unique<char[]>(4).get()); }

// Passes: 4
// Fails: 2
// Prints: [  FAILED  ] Checked.WithAnotherOptOut
// Prints: [  FAILED  ] Checked.BesideThem
