// Pushes one value onto the list of list.c.
#include <gtest/gtest.h>

static volatile long long sink;

extern "C" int length_after_one_push(int value);

TEST(Memory, NodeAllocatedWithPointerSize) { sink = length_after_one_push(42); }
