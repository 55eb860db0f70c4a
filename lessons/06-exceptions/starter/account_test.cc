#include <gtest/gtest.h>

#include "account.h"

TEST(Account, RefusesAnOverdraft) {
  Account account(100);
  EXPECT_ANY_THROW(account.Withdraw(500));
}
