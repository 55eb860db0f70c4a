// Each instance of `Box` defines the same operator, which is an error once there are two.
#include <gtest/gtest.h>

template <class T>
struct Box {
  T value;

  template <class U>
  friend bool operator==(const Box<U>& a, const Box<U>& b) {
    return a.value == b.value;
  }
};

TEST(Box, OfNumbers) {
  EXPECT_TRUE(Box<int>{1} == Box<int>{1});
  // Edit.
}

TEST(Box, OfLetters) {
  EXPECT_TRUE(Box<char>{'a'} == Box<char>{'a'});
  // Edit.
}
