#include <gmock/gmock.h>

#include "shop.h"

using testing::_;
using testing::Return;

class MockBank : public Bank {
 public:
  MOCK_METHOD(bool, Charge, (const std::string&, int), (override));
};

class MockWarehouse : public Warehouse {
 public:
  MOCK_METHOD(void, Ship, (const std::string&, int), (override));
};

class Order : public testing::Test {
 protected:
  MockBank bank;
  MockWarehouse warehouse;
};

TEST_F(Order, IsChargedAndShipped) {
  EXPECT_CALL(bank, Charge("ada", 30)).WillOnce(Return(true));
  EXPECT_CALL(warehouse, Ship("ada", 3));

  EXPECT_TRUE(PlaceOrder(bank, warehouse, "ada", 3, 10));
}

TEST_F(Order, IsNotShippedIfTheCardIsRefused) {
  EXPECT_CALL(bank, Charge(_, _)).WillOnce(Return(false));

  EXPECT_FALSE(PlaceOrder(bank, warehouse, "ada", 3, 10));
}
