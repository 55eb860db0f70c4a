// Formats a float and its bits with format.c.
#include <gtest/gtest.h>

#include <cstdlib>

extern "C" char* describe_float(float value);

TEST(Right, MeasuredFormatOfUnionPunnedFloat) {
  char* text = describe_float(1.0f);
  EXPECT_STREQ(text, "+1.00 is 0x3f800000");
  std::free(text);
}
