#include <doctest/doctest.h>

TEST_CASE("fails") {
  SUBCASE("first") { CHECK(1 + 1 == 2); }
  SUBCASE("second") { CHECK(1 + 1 == 3); }
}
