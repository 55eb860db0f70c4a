// Joins two strings with the flexible array of text.c.
#include <gtest/gtest.h>

extern "C" int count_in_joined(const char* first, const char* second, char wanted);

TEST(Right, FlexibleArrayMemberGrows) { EXPECT_EQ(count_in_joined("missi", "ssippi river", 'i'), 5); }
