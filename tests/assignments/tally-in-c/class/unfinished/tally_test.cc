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
