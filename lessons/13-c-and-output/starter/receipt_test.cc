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
