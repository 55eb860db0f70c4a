#include <gtest/gtest.h>

#include <random>

#include "pack.h"

// Up to five runs, which are often longer than one digit can count.
std::string RandomText(std::mt19937& random) {
  const std::string characters = "ab7 ";
  std::string text;
  for (int runs = random() % 6; runs > 0; --runs) {
    const int length = 1 + random() % 25;
    text += std::string(length, characters[random() % characters.size()]);
  }
  return text;
}

TEST(Pack, CanAlwaysBeUndone) {
  std::mt19937 random(42);
  for (int i = 0; i < 200; ++i) {
    const std::string text = RandomText(random);
    ASSERT_EQ(Unpack(Pack(text)), text) << "packed as " << Pack(text);
  }
}

TEST(Pack, LeavesEmptyTextEmpty) {
  EXPECT_EQ(Pack(""), "");
}
