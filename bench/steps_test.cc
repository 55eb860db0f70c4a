// A test of a little over 100,000 steps.
#include <gtest/gtest.h>

#include <utility>
#include <vector>

void BubbleSort(std::vector<int>& numbers) {
  for (size_t end = numbers.size(); end > 1; --end) {
    for (size_t i = 1; i < end; ++i) {
      if (numbers[i - 1] > numbers[i]) {
        std::swap(numbers[i - 1], numbers[i]);
      }
    }
  }
}

TEST(BubbleSort, SortsAReversedList) {
  std::vector<int> numbers;
  for (int n = 260; n > 0; --n) numbers.push_back(n);
  BubbleSort(numbers);
  EXPECT_EQ(numbers.front(), 1);
}
