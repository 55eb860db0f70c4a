#include <gmock/gmock.h>

#include "library.h"

using testing::_;

struct FakeCalendar : Calendar {
  int day = 100;
  int Today() const override { return day; }
};

class MockMailer : public Mailer {
 public:
  MOCK_METHOD(void, Remind, (const std::string&, const std::string&), (override));
};

class Lending : public testing::Test {
 protected:
  FakeCalendar calendar;
  MockMailer mailer;
  Library library{calendar, mailer};
};

TEST_F(Lending, HasNoCopyOfAnUnknownTitle) {
  EXPECT_EQ(library.Available("Emma"), 0);
}
