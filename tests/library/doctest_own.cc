// What Debian's doctest cannot be the oracle of: it is older, or wrong, or ends at the first crash.
// Passes: 7
// Fails: 6
// Prints: values 1a 1b 2a 2b
// Prints: entered 3 times
// Prints: [       OK ] doctest_own.twice (2)
// Prints: { ("a", { (1), (2) }) } == {}
// Prints: Color::kRed
// Prints: doctest_own.cc:56: inner
// Prints: doctest_own.cc:57: number := 7
// Prints: :65, in "a crash"
// Prints: [  FAILED  ] faults.a crash is not excused
// Prints: [       OK ] faults.runs after them<Local>
#include <unistd.h>

#include "doctest.h"

static std::string values;
TEST_CASE("each value has each subcase") {
  const int number = GENERATE(1, 2);
  SUBCASE("a") { values += " " + std::to_string(number) + "a"; }
  SUBCASE("b") { values += " " + std::to_string(number) + "b"; }
}

static int names, entries;
TEST_CASE("a subcase's name may change between passes") {
  for (int i = 0; i < 3; ++i) SUBCASE(std::to_string(++names)) ++entries;
}

class Secretive {
  static constexpr int kSecret = 42;
  TEST_CASE_CLASS("a member sees what is private") { CHECK(kSecret == 42); }
};

namespace shapes {
struct Square {
  unsigned side : 3;
};
}  // namespace shapes
static bool operator==(shapes::Square a, shapes::Square b) { return a.side == b.side; }

TEST_CASE("twice") { MESSAGE("values" << values << std::endl << std::dec, "entered ", entries, " times"); }
TEST_CASE("twice") {
  shapes::Square one = {1}, two = {2};
  CHECK(one.side == 1);
  CHECK_FALSE(one == two);
  CHECK(&one != NULL);
}

enum class Color { kRed, kGreen };
using Table = std::map<std::string, std::vector<std::optional<int>>>;
TEST_CASE("containers are shown") { CHECK(Table{{"a", {1, 2}}} == Table{}); }
TEST_CASE("enums are named") { CHECK_EQ(Color::kRed, Color::kGreen); }
TEST_CASE("an exception keeps its subcase and its messages") {
  const int number = 7;
  SUBCASE("inner") {
    CAPTURE(number);
    throw number;
  }
}

TEST_SUITE("faults") {
  struct Local {};
  int Dereference(const int* pointer) { return *pointer; }
  TEST_CASE("a crash") { CHECK(Dereference(nullptr) == 0); }
  TEST_CASE("a crash is not excused" * doctest::may_fail()) { abort(); }
  TEST_CASE("a hang") { for (;;) sleep(1); }
  TEST_CASE_TEMPLATE("runs after them", T, Local, int) { CHECK(doctest::is_running_in_test); }
}
