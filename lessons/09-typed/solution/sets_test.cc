#include <gtest/gtest.h>

#include "sets.h"

template <class T>
class SetTest : public testing::Test {
 protected:
  T set;
};

using Sets = testing::Types<SortedSet, BitSet>;
TYPED_TEST_SUITE(SetTest, Sets);

TYPED_TEST(SetTest, StartsEmpty) {
  EXPECT_EQ(this->set.Size(), 0);
  EXPECT_FALSE(this->set.Has(0));
}

TYPED_TEST(SetTest, HasWhatWasAdded) {
  this->set.Add(7);
  EXPECT_TRUE(this->set.Has(7));
  EXPECT_FALSE(this->set.Has(6));
  EXPECT_FALSE(this->set.Has(8));
}

TYPED_TEST(SetTest, CountsANumberOnce) {
  this->set.Add(7);
  this->set.Add(7);
  EXPECT_EQ(this->set.Size(), 1);
}

TYPED_TEST(SetTest, HoldsBothEndsInAnyOrder) {
  this->set.Add(63);
  this->set.Add(0);
  EXPECT_TRUE(this->set.Has(0));
  EXPECT_TRUE(this->set.Has(63));
  EXPECT_EQ(this->set.Size(), 2);
}
