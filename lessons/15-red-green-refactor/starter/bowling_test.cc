#include <gtest/gtest.h>

#include "bowling.h"

// A game that starts with `rolls`, and then misses `misses` times.
std::vector<int> Game(std::vector<int> rolls, int misses) {
  rolls.resize(rolls.size() + misses);
  return rolls;
}

TEST(Bowling, AllMissesScoreNothing) {
  EXPECT_EQ(Score(Game({}, 20)), 0);
}
