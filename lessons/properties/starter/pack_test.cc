#include <gtest/gtest.h>

#include <random>

#include "pack.h"

TEST(Pack, CanBeUndone) {
  EXPECT_EQ(Unpack(Pack("hello")), "hello");
}
