#include <gtest/gtest.h>

#include <fstream>
#include <list>
#include <queue>
#include <random>

TEST(Dice, StayInRange) {
  std::mt19937 generator(1);
  std::uniform_int_distribution<int> die(1, 6);
  std::queue<int> throws;
  throws.push(die(generator));
  std::list<int> kept{throws.front()};
  EXPECT_LE(kept.back(), 6);
  EXPECT_FALSE(std::ifstream("absent.txt").is_open());
}
