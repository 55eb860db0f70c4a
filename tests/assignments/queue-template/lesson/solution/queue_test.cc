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

TEST(QueueTest, Counts) {
  Queue<int> queue;
  for (int value : {7, 8, 7}) queue.Push(value);
  EXPECT_EQ(queue.Count(9), 0);
  EXPECT_EQ(queue.Count(7), 2);
}

TEST(QueueTest, Reverses) {
  Queue<int> queue;
  queue.Push(1);
  queue.Push(2);
  queue.Reverse();
  queue.Push(3);
  EXPECT_EQ(queue.Pop(), 2);
  EXPECT_EQ(queue.Pop(), 1);
}

TEST(QueueTest, Clears) {
  Queue<int> queue;
  queue.Push(1);
  queue.Clear();
  EXPECT_EQ(queue.Size(), 0);
}

TEST(QueueTest, Copies) {
  Queue<int> queue;
  queue.Push(1);
  Queue<int> copy(queue);
  queue.Push(2);
  EXPECT_EQ(copy.Size(), 1);
}
