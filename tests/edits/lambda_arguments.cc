// Clang numbers these lambdas in the order of their uses, so each would be the first in a compilation of one test.
#include <gtest/gtest.h>

#include <set>

template <class T, class Order = decltype([](T a, T b) { return a < b; })>
struct Rising {
  std::set<T, Order> items;
};

template <class T, class Order = decltype([](T a, T b) { return a > b; })>
struct Falling {
  std::set<T, Order> items;
};

template <auto = [] {}>
struct Unique {
  static inline int count = 0;
};

TEST(Order, Rises) {
  EXPECT_EQ(*(Rising<int>{{1, 2, 3}}).items.begin(), 1);
  Unique<>::count = 5;
  // Edit.
}

TEST(Order, Falls) {
  EXPECT_EQ(*(Falling<int>{{1, 2, 3}}).items.begin(), 3);
  EXPECT_EQ(Unique<>::count, 0);
  // Edit.
}
