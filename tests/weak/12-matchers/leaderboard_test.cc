#include <gmock/gmock.h>

#include "leaderboard.h"

using namespace testing;

auto Named(const std::string& name) {
  return Field("name", &Player::name, name);
}

TEST(Leaders, IncludeTheBest) {
  EXPECT_THAT(Leaders({{"bo", 3}, {"al", 9}}, 5), Contains(Named("al")));
}

TEST(Leaders, AreTheBestFewInOrder) {
  EXPECT_THAT(Leaders({{"bo", 3}, {"al", 9}, {"cy", 5}}, 2), ElementsAre(Named("al"), Named("cy")));
}

TEST(Leaders, TieInAlphabeticalOrder) {
  EXPECT_THAT(Leaders({{"zed", 4}, {"amy", 4}}, 2), ElementsAre(Named("amy"), Named("zed")));
}

TEST(Leaders, HaveScored) {
  EXPECT_THAT(Leaders({{"al", 0}}, 3), IsEmpty());
}
