// cli/src/native/edit_tests.rs adds statements at each `// Edit.`, and tests at each `// Add.`.
#include <catch2/catch.hpp>
#include <functional>

#include "shelf.h"

static int total = 0;
static int Spare() { return 1; }
static int NeverUsed() { return 2; }

TEST_CASE("state is set") {
  SECTION("once") { total += Count() + NextOf<int>(); }
  SECTION("twice") { total += Spare(); }
  // Edit.
}
// Add.
TEST_CASE("state is shared") {
  const int value = GENERATE(1, 2);
  static int runs = 0;
  INFO("run " << ++runs);
  CHECK(total + Count() + NextOf<int>() + kGreeting.size() == value);
  // Edit.
}

TEST_CASE("a local type has the name of its case") {
  struct Local {};
  const std::function<int()> function = [] { return Twice(2); };
  FAIL(typeid(Local).name() << function());
}

struct Fixture {
  std::vector<int> numbers{1, 2};
};
// Add.
TEST_CASE_METHOD(Fixture, "a fixture") {
  // Edit.
  CHECK_THROWS(numbers.at(1));
  REQUIRE(numbers.size() == 3);
}

TEMPLATE_TEST_CASE("a template", "", int, char) {
  CHECK(sizeof(TestType) == 1);
  // Edit.
}

TEST_CASE("a dangling local") {
  // Edit.
  int* pointer = nullptr;
  {
    int local = 1;
    pointer = &local;
  }
  CHECK(*pointer == 1);
}

TEST_CASE("the witness") { printf("fresh" " body"); }
