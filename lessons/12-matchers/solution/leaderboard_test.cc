#include <gmock/gmock.h>

#include "leaderboard.h"

using namespace testing;

auto Named(const std::string& name) {
  return Field("name", &Player::name, name);
}

TEST(Leaders, ComeBestFirst) {
  EXPECT_THAT(Leaders({{"al", 3}, {"bo", 9}}, 5), ElementsAre(Named("bo"), Named("al")));
}

TEST(Leaders, AreTheBestFewOfAll) {
  EXPECT_THAT(Leaders({{"bo", 3}, {"al", 9}, {"cy", 5}}, 2), ElementsAre(Named("al"), Named("cy")));
}

TEST(Leaders, TieInAlphabeticalOrder) {
  EXPECT_THAT(Leaders({{"max", 4}, {"zed", 4}, {"amy", 4}}, 3),
              ElementsAre(Named("amy"), Named("max"), Named("zed")));
}

TEST(Leaders, HaveAtLeastOnePoint) {
  EXPECT_THAT(Leaders({{"al", 0}, {"bo", 1}, {"cy", -1}}, 3), ElementsAre(Named("bo")));
}

TEST(Leaders, AreNoneWithoutPlayersOrPlaces) {
  EXPECT_THAT(Leaders({}, 3), IsEmpty());
  EXPECT_THAT(Leaders({{"al", 5}}, 0), IsEmpty());
}
