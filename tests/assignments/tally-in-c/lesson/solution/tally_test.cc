#include <gtest/gtest.h>

#include "tally.h"

class TallyTest : public testing::Test {
 protected:
  void TearDown() override { tally_free(tally); }

  Tally* tally = tally_new();
};

TEST_F(TallyTest, IsEmptyAtFirst) { EXPECT_EQ(tally_size(tally), 0); }

TEST_F(TallyTest, CountsWholeWords) {
  for (const char* word : {"cart", "car", "cart"}) tally_add(tally, word);
  EXPECT_EQ(tally_count(tally, "cart"), 2);
  EXPECT_EQ(tally_count(tally, "ca"), 0);
}

TEST_F(TallyTest, Grows) {
  for (char word[] = "a"; word[0] <= 'j'; word[0]++) tally_add(tally, word);
  EXPECT_EQ(tally_size(tally), 10);
}

TEST_F(TallyTest, Removes) {
  for (const char* word : {"a", "b"}) tally_add(tally, word);
  EXPECT_EQ(tally_remove(tally, "z"), 0);
  EXPECT_EQ(tally_remove(tally, "a"), 1);
  EXPECT_EQ(tally_size(tally), 1);
}

TEST_F(TallyTest, FindsTheTop) {
  EXPECT_EQ(tally_top(tally), nullptr);
  for (const char* word : {"a", "b"}) tally_add(tally, word);
  EXPECT_STREQ(tally_top(tally), "a");
  tally_add(tally, "b");
  EXPECT_STREQ(tally_top(tally), "b");
}
