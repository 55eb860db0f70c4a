#include <gtest/gtest.h>

#include "tally.h"

class TallyTest : public testing::Test {
 protected:
  void TearDown() override { tally_free(tally); }

  Tally* tally = tally_new();
};

TEST_F(TallyTest, IsEmptyAtFirst) { EXPECT_EQ(tally_size(tally), 0); }
