#include <gtest/gtest.h>

#include "add.h"

extern "C" int whole_pi();

TEST(Add, Adds) { EXPECT_EQ(Add(whole_pi(), 2), 5); }
