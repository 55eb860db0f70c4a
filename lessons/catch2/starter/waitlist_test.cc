#include <catch2/catch_test_macros.hpp>

#include "waitlist.h"

TEST_CASE("A list with one person and one free place") {
  Waitlist list(2);
  REQUIRE(list.Join("ada"));

  SECTION("has a size of one") {
    CHECK(list.Size() == 1);
  }
}
