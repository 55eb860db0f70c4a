#include <catch2/catch_test_macros.hpp>

#include "waitlist.h"

TEST_CASE("A new list has nobody to serve") {
  Waitlist list(2);
  CHECK(list.Size() == 0);
  CHECK_THROWS_AS(list.Next(), std::out_of_range);
}

TEST_CASE("A list with one person and one free place") {
  Waitlist list(2);
  REQUIRE(list.Join("ada"));

  SECTION("refuses the same name") {
    CHECK_FALSE(list.Join("ada"));
    CHECK(list.Size() == 1);
  }

  SECTION("when it is filled") {
    REQUIRE(list.Join("bo"));

    SECTION("refuses a third person") {
      CHECK_FALSE(list.Join("cy"));
      CHECK(list.Size() == 2);
    }

    SECTION("serves in the order of joining") {
      CHECK(list.Next() == "ada");
      CHECK(list.Next() == "bo");
    }

    SECTION("has a place again after serving") {
      list.Next();
      CHECK(list.Join("cy"));
    }
  }
}
