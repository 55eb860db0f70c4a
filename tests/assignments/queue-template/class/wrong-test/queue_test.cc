#include <gtest/gtest.h>

#include "queue.h"

TEST(QueueTest, IsEmptyAtFirst) {
  Queue<int> queue;
  EXPECT_EQ(queue.Size(), 0);
}

TEST(QueueTest, Everything) {
  Queue<int> queue;
  for (int value : {1, 2, 2}) queue.Push(value);
  Queue<int> copy(queue);
  EXPECT_EQ(copy.Count(2), 2);
  copy.Reverse();
  EXPECT_EQ(copy.Pop(), 2);
  EXPECT_EQ(queue.Pop(), 2);  // the last one in
  queue.Clear();
  EXPECT_THROW(queue.Pop(), std::out_of_range);
}
