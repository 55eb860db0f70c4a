#include "../vendor/doctest.h"

TEST_CASE("passes") { CHECK(0.1 + 0.2 == doctest::Approx(0.3)); }
