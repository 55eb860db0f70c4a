#include <gtest/gtest.h>

#include "sets.h"

template <class T>
class SetTest : public testing::Test {
 protected:
  T set;
};

using Sets = testing::Types<SortedSet>;
TYPED_TEST_SUITE(SetTest, Sets);

TYPED_TEST(SetTest, HasWhatWasAdded) {
  this->set.Add(7);
  EXPECT_TRUE(this->set.Has(7));
  EXPECT_FALSE(this->set.Has(8));
}
