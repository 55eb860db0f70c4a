// With the containers' checks off, these mistakes do what they would with none. The memory checks stay.
// Passes: 1
// Fails: 1
#include <gtest/gtest.h>

int redgreen_allow_past_size, redgreen_allow_invalidated_iterator, redgreen_allow_iterator_range;

TEST(Wrong, PastTheRoom) { std::vector<int> v; v.reserve(3); v[3] = 1; }  // PastTheRoom stops: out of bounds

TEST(Right, Allowed) {
  std::vector<int> v{1, 2};
  v.reserve(3);
  v[2] = 3;
  auto it = v.begin();
  v.erase(it);
  EXPECT_EQ(*it + v.data()[2], 5);
  EXPECT_TRUE(it + 9 > v.end());
}
