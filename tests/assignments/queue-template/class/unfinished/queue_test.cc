#include <gtest/gtest.h>

#include "queue.h"

TEST(QueueTest, IsEmptyAtFirst) {
  Queue<int> queue;
  EXPECT_EQ(queue.Size(), 0);
}

TEST(QueueTest, PopsTheOldest) {
  Queue<int> queue;
  queue.Push(1);
  queue.Push(2);
  EXPECT_EQ(queue.Pop(), 1);
  EXPECT_EQ(queue.Size(), 1);
  EXPECT_EQ(queue.Pop(), 2);
  EXPECT_THROW(queue.Pop(), std::out_of_range);
}

TEST(QueueTest, Clears) {
  Queue<int> queue;
  queue.Push(1);
  queue.Clear();
  EXPECT_EQ(queue.Size(), 0);
}
