#include <gtest/gtest.h>

#include "templates.h"

template struct Explicit<int>;

TEST(Templates, InAnotherSource) { EXPECT_EQ(OnlyInSecondTest(9), 2); }
