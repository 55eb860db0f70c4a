#include <gtest/gtest.h>

#include "login.h"

struct FakeClock : Clock {
  int now = 5000;
  int Seconds() override { return now; }
};

struct FakeDice : Dice {
  int next = 234;
  int last_limit = 0;
  int Below(int limit) override {
    last_limit = limit;
    return next;
  }
};

class LoginCode : public testing::Test {
 protected:
  FakeClock clock;
  FakeDice dice;
  Login login{clock, dice};
};

TEST_F(LoginCode, IsAcceptedAtOnce) {
  const int code = login.NewCode();
  EXPECT_TRUE(login.Accepts(code));
}
