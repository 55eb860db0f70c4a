#include <gmock/gmock.h>

#include "counter.h"

using testing::Return;

class MockStore : public Store {
 public:
  MOCK_METHOD(int, Get, (const std::string& key), (const, override));
  MOCK_METHOD(void, Put, (const std::string& key, int value), (override));
};

TEST(Counter, AddsOneToTheStoredCount) {
  MockStore store;
  EXPECT_CALL(store, Get("home")).WillOnce(Return(41));
  EXPECT_CALL(store, Put("home", 42));

  CountVisit(store, "home");
}
