#include <catch2/catch_test_macros.hpp>

TEST_CASE("adds, [and; \\ more", "[fast][two words]") { CHECK(1 + 1 == 2); }
TEST_CASE("fails", "[slow]") { CHECK(1 + 1 == 3); }
TEST_CASE("skips") { SKIP(); }
TEST_CASE("is hidden", "[.]") { FAIL(); }
