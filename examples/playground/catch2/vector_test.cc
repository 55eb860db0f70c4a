#include <catch2/catch_test_macros.hpp>
#include <vector>

// The test case runs from its top once for each section.
TEST_CASE("a vector can change size", "[vector]") {
  std::vector<int> numbers{1, 2, 3};

  SECTION("growing adds zeros") {
    numbers.resize(5);
    CHECK(numbers.back() == 0);
  }
  SECTION("shrinking keeps the first") {
    numbers.resize(1);
    REQUIRE(numbers == std::vector<int>{1});
  }
}
