#include <gtest/gtest.h>

#include <string>

template <class A, class B>
auto Add(A a, B b) -> decltype(a + b) {
  return a + b;
}

TEST(Add, TakesAnyTypes) {
  EXPECT_DOUBLE_EQ(Add(1, 0.5), 1.5);
  EXPECT_EQ(Add(std::string("a"), 'b'), "ab");
}
