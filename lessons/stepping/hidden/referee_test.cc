#include <gtest/gtest.h>

#include "runs.h"

TEST(Referee, ARunInTheMiddle) { EXPECT_EQ(LongestRun({5, 5, 2, 2, 2, 5}), 3); }
TEST(Referee, ARunAtTheStart) { EXPECT_EQ(LongestRun({0, 0, 0, 1, 1}), 3); }
TEST(Referee, ARunAtTheEnd) { EXPECT_EQ(LongestRun({1, 9, 9, 9, 9}), 4); }
TEST(Referee, OneValue) { EXPECT_EQ(LongestRun({6}), 1); }
TEST(Referee, NoValues) { EXPECT_EQ(LongestRun({}), 0); }
