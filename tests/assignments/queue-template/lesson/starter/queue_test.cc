#include <gtest/gtest.h>

#include "queue.h"

TEST(QueueTest, IsEmptyAtFirst) {
  Queue<int> queue;
  EXPECT_EQ(queue.Size(), 0);
}
