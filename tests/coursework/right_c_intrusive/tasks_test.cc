// Walks the intrusive list of tasks.c.
#include <gtest/gtest.h>

extern "C" int total_minutes(int count);

TEST(Right, IntrusiveListFindsItsContainer) { EXPECT_EQ(total_minutes(3), 60); }
