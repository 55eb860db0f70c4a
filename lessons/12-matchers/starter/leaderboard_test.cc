#include <gmock/gmock.h>

#include "leaderboard.h"

using namespace testing;

auto Named(const std::string& name) {
  return Field("name", &Player::name, name);
}

TEST(Leaders, IncludeTheBest) {
  EXPECT_THAT(Leaders({{"bo", 3}, {"al", 9}}, 5), Contains(Named("al")));
}
