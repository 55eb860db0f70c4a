#include <gtest/gtest.h>

#include <stdexcept>
#include <string>

#include "queue.h"

class OneTwoThree : public testing::Test {
 protected:
  void SetUp() override {
    for (int value : {1, 2, 3}) queue.Push(value);
  }

  Queue<int> queue;
};

TEST(Empty, PopThrows) { EXPECT_THROW(Queue<int>().Pop(), std::out_of_range); }

TEST_F(OneTwoThree, RefillsAfterEmptying) {
  for (int value : {1, 2, 3}) ASSERT_EQ(queue.Pop(), value);
  queue.Push(4);
  EXPECT_EQ(queue.Pop(), 4);
}

TEST_F(OneTwoThree, CountsEqualValues) {
  queue.Push(2);
  EXPECT_EQ(queue.Count(2), 2);
  EXPECT_EQ(queue.Count(5), 0);
}

TEST_F(OneTwoThree, Reverses) {
  queue.Reverse();
  for (int value : {3, 2, 1}) ASSERT_EQ(queue.Pop(), value);
}

TEST_F(OneTwoThree, PushesAfterReversing) {
  queue.Reverse();
  queue.Push(4);
  for (int value : {3, 2, 1, 4}) ASSERT_EQ(queue.Pop(), value);
}

TEST_F(OneTwoThree, Clears) {
  queue.Clear();
  EXPECT_EQ(queue.Size(), 0);
  queue.Push(4);
  EXPECT_EQ(queue.Pop(), 4);
}

TEST_F(OneTwoThree, CopySharesNothing) {
  Queue<int> copy(queue);
  queue.Pop();
  EXPECT_EQ(copy.Size(), 3);
  EXPECT_EQ(copy.Pop(), 1);
}

TEST(Strings, AreCountedInAConstQueue) {
  Queue<std::string> queue;
  queue.Push("pear");
  const Queue<std::string>& view = queue;
  EXPECT_EQ(view.Count("pear"), 1);
}
