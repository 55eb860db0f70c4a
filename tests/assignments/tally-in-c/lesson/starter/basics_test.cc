#include <gtest/gtest.h>

#include "tally.h"

class Basics : public testing::Test {
 protected:
  void TearDown() override { tally_free(tally); }

  Tally* tally = tally_new();
};

TEST_F(Basics, StartsEmpty) { EXPECT_EQ(tally_size(tally), 0); }

TEST_F(Basics, CountsRepeats) {
  for (const char* word : {"to", "be", "to"}) tally_add(tally, word);
  EXPECT_EQ(tally_count(tally, "to"), 2);
  EXPECT_EQ(tally_size(tally), 2);
}
