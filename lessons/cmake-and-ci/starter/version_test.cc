#include <gtest/gtest.h>

#include "version.h"

TEST(Versions, AreTheSameAsThemselves) {
  EXPECT_EQ(CompareVersions("1.2.3", "1.2.3"), 0);
}
