#include <gtest/gtest.h>

extern "C" int median(const int* numbers, size_t count);

TEST(Median, IsTheMiddleOne) {
  const int numbers[] = {9, 1, 4};
  EXPECT_EQ(median(numbers, 3), 4);
}
