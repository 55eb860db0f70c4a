#include <gtest/gtest.h>

#include "queue.h"

TEST(Basics, StartsEmpty) { EXPECT_EQ(Queue<int>().Size(), 0); }

TEST(Basics, FirstInFirstOut) {
  Queue<int> queue;
  queue.Push(4);
  queue.Push(5);
  EXPECT_EQ(queue.Size(), 2);
  EXPECT_EQ(queue.Pop(), 4);
  EXPECT_EQ(queue.Pop(), 5);
}
