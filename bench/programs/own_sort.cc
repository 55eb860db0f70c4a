#include <gtest/gtest.h>

#include <vector>

template <class T>
const T& max(const T& a, const T& b) {
  return a < b ? b : a;
}

namespace mine {
void sort(std::vector<int>& values) {
  for (std::size_t i = 1; i < values.size(); ++i)
    for (std::size_t j = i; j > 0 && values[j] < values[j - 1]; --j) std::swap(values[j], values[j - 1]);
}

int transform(int value) { return 2 * value; }
}  // namespace mine

TEST(Mine, HasItsOwnNames) {
  std::vector<int> values{3, 1, 2};
  mine::sort(values);
  EXPECT_EQ(values, (std::vector<int>{1, 2, 3}));
  EXPECT_EQ(max(1, mine::transform(2)), 4);
}
