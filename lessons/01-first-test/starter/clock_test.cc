#include <gtest/gtest.h>

#include "clock.h"

TEST(Clock, FormatsWholeMinutes) {
  EXPECT_EQ(FormatDuration(120), "2:00");
}

// TODO: add your tests here.
