#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

TEST_SUITE("fast") {
  TEST_CASE("sums") { CHECK(1 + 1 == 2); }
}
TEST_CASE("fails, [and; \\ more") { CHECK(1 + 1 == 3); }
TEST_CASE("is skipped" * doctest::skip()) { FAIL("it ran"); }
