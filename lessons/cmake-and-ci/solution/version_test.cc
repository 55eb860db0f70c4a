#include <gtest/gtest.h>

#include <string>

#include "version.h"

void ExpectOlder(const std::string& older, const std::string& newer) {
  SCOPED_TRACE(older + " and " + newer);
  EXPECT_EQ(CompareVersions(older, newer), -1);
  EXPECT_EQ(CompareVersions(newer, older), 1);
}

TEST(Versions, AreTheSameAsThemselves) {
  EXPECT_EQ(CompareVersions("1.2.3", "1.2.3"), 0);
}

TEST(Versions, AreDecidedByTheFirstDifference) {
  ExpectOlder("1.9", "2.0");
  ExpectOlder("1.2.3", "1.2.4");
}

TEST(Versions, HaveNumbersAndNotText) {
  ExpectOlder("1.9", "1.10");
}

TEST(Versions, TakeAMissingPartForZero) {
  EXPECT_EQ(CompareVersions("1.2", "1.2.0"), 0);
  EXPECT_EQ(CompareVersions("1.2.0", "1.2"), 0);
  ExpectOlder("1.2", "1.2.1");
}
