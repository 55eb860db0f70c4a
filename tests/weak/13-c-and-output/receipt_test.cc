#include <gtest/gtest.h>

#include "receipt.h"

std::string Printed(const char* name, int cents) {
  testing::internal::CaptureStdout();
  print_line(name, cents);
  return testing::internal::GetCapturedStdout();
}

TEST(Receipt, AlignsThePrice) {
  EXPECT_EQ(Printed("Tea", 250), "Tea        2.50\n");
}

TEST(Receipt, CutsALongNameAndPadsCents) {
  EXPECT_EQ(Printed("Hot chocolate", 305), "Hot chocol 3.05\n");
}

TEST(Receipt, ComplainsOfANegativePriceOnStderr) {
  testing::internal::CaptureStderr();
  const std::string out = Printed("Tea", -1);
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "bad price\n");
  EXPECT_EQ(out, "");
}
