// Each fault lies apart from its test, and after other calls, so only the right line passes. WebKit's
// stack traces have no lines, and it must find these in another way.
#include <gtest/gtest.h>

#include <cstring>
#include <vector>

int Nothing() { return 0; }

int Freed() {
  int* number = new int(1);
  delete number;
  Nothing();
  return *number;  // Freed stops: has been deleted
}
TEST(Lines, Freed) { Freed(); }

int Unset() {
  int number;
  if (Nothing()) number = 1;
  if (number > 0) return 1;  // Unset stops: never set
  return 0;
}
TEST(Lines, Unset) { Unset(); }

void InLibrary() {
  char small[2];
  Nothing();
  std::strcpy(small + Nothing(), "long");  // InLibrary stops: small
}
TEST(Lines, InLibrary) { InLibrary(); }

int InTemplate() {
  std::vector<short> numbers(1);
  Nothing();
  return numbers[1];  // InTemplate stops: out of bounds
}
TEST(Lines, InTemplate) { InTemplate(); }

void Endless() {
  Nothing();
  for (volatile int n = 0;; n = 1) {}  // Endless stops: timed out
}
TEST(Lines, Endless) { Endless(); }

// Passes: 0
// Fails: 5
