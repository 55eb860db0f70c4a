#include <gtest/gtest.h>

#include "cache.h"

class FullCache : public testing::Test {
 protected:
  void SetUp() override {
    cache.Put("old", 1);
    cache.Put("new", 2);
  }

  Cache cache{2};
};

TEST_F(FullCache, RemembersItsValues) {
  EXPECT_EQ(cache.Get("old"), 1);
  EXPECT_EQ(cache.Get("new"), 2);
}

TEST_F(FullCache, HasNothingForAnUnknownKey) {
  EXPECT_EQ(cache.Get("other"), std::nullopt);
}

TEST_F(FullCache, ForgetsOnlyTheOldestForANewKey) {
  cache.Put("third", 3);

  EXPECT_EQ(cache.Get("old"), std::nullopt);
  EXPECT_EQ(cache.Get("new"), 2);
  EXPECT_EQ(cache.Get("third"), 3);
}

TEST_F(FullCache, CountsGetAsAUse) {
  cache.Get("old");

  cache.Put("third", 3);

  EXPECT_EQ(cache.Get("old"), 1);
  EXPECT_EQ(cache.Get("new"), std::nullopt);
}

TEST_F(FullCache, CountsPutAsAUse) {
  cache.Put("old", 10);

  cache.Put("third", 3);

  EXPECT_EQ(cache.Get("old"), 10);
  EXPECT_EQ(cache.Get("new"), std::nullopt);
}

TEST_F(FullCache, ReplacesAValueAndForgetsNothing) {
  cache.Put("new", 20);

  EXPECT_EQ(cache.Get("new"), 20);
  EXPECT_EQ(cache.Get("old"), 1);
}
