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

TEST_F(FullCache, ForgetsTheOldestForANewKey) {
  cache.Put("third", 3);
  EXPECT_EQ(cache.Get("old"), std::nullopt);
  EXPECT_EQ(cache.Get("new"), 2);
}

TEST_F(FullCache, KeepsAKeyThatWasJustRead) {
  cache.Get("old");
  cache.Put("third", 3);
  EXPECT_EQ(cache.Get("old"), 1);
}

TEST_F(FullCache, ReplacesAValue) {
  cache.Put("new", 20);
  EXPECT_EQ(cache.Get("new"), 20);
  EXPECT_EQ(cache.Get("old"), 1);
}
