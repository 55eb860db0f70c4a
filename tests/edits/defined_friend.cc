// Instantiating `Setter` gives `Read` its body, and so its type.
#include <gtest/gtest.h>

struct Flag {
  friend auto Read(Flag);
};

template <class T>
struct Setter {
  friend auto Read(Flag) { return T(); }
};

template <class T>
concept IsSet = requires(T flag) { Read(flag); };

TEST(Friend, IsDefined) {
  EXPECT_EQ(sizeof(Setter<int>), 1u);
  // Edit.
}

TEST(Friend, IsSeen) {
  EXPECT_TRUE(IsSet<Flag>);
  // Edit.
}
