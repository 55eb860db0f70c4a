#include <gtest/gtest.h>

#include <array>
#include <optional>
#include <string>

template <class T, std::size_t N>
class Ring {
 public:
  void Push(T value) { items_[(first_ + size_++) % N] = std::move(value); }
  std::optional<T> Pop() {
    if (size_ == 0) return std::nullopt;
    --size_;
    return items_[first_++ % N];
  }

 private:
  std::array<T, N> items_{};
  std::size_t first_ = 0, size_ = 0;
};

template <class T>
struct RingTest : testing::Test {
  Ring<T, 4> ring;
};
using Types = testing::Types<int, double, std::string>;
TYPED_TEST_SUITE(RingTest, Types);

TYPED_TEST(RingTest, StartsEmpty) { EXPECT_FALSE(this->ring.Pop().has_value()); }

TYPED_TEST(RingTest, GivesBackWhatItGot) {
  this->ring.Push(TypeParam{});
  EXPECT_EQ(this->ring.Pop(), TypeParam{});
}
