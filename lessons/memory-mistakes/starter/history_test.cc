#include <gtest/gtest.h>

#include "history.h"

TEST(History, StartsEmpty) {
  History history;
  EXPECT_EQ(history.Current(), "");
}
