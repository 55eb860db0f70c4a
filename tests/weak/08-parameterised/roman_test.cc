#include <gtest/gtest.h>

#include "roman.h"

using Case = std::pair<int, std::string>;

class Roman : public testing::TestWithParam<Case> {};

TEST_P(Roman, IsWrittenAsExpected) {
  const auto [number, expected] = GetParam();
  EXPECT_EQ(ToRoman(number), expected);
}

INSTANTIATE_TEST_SUITE_P(Known, Roman, testing::Values(
    Case{1, "I"},
    Case{6, "VI"},
    Case{3, "III"},
    Case{999, "CMXCIX"},
    Case{1666, "MDCLXVI"}
));
