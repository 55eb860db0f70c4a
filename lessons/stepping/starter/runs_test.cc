#include <gtest/gtest.h>

#include "runs.h"

TEST(LongestRun, MayBeInTheMiddle) {
  EXPECT_EQ(LongestRun({5, 2, 2, 2, 7}), 3);
}
