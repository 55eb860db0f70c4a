#include <gtest/gtest.h>

#include "clock.h"

TEST(Clock, FormatsWholeMinutes) {
  EXPECT_EQ(FormatDuration(120), "2:00");
}

TEST(Clock, ShowsLeftoverSeconds) {
  EXPECT_EQ(FormatDuration(165), "2:45");
}

TEST(Clock, PadsSingleSeconds) {
  EXPECT_EQ(FormatDuration(65), "1:05");
}
