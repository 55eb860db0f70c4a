#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>

TEST_CASE("adds, with a comma", "[good]") { CHECK(1 + 1 == 2); }
TEST_CASE("fails", "[bad]") { CHECK(1 + 1 == 3); }
TEST_CASE("is hidden", "[.]") { FAIL(); }
SCENARIO("a story", "[good]") {
  GIVEN("a number") { CHECK(2 > 1); }
}
