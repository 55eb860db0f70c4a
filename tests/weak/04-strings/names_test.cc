#include <gtest/gtest.h>

#include "names.h"

TEST(Slug, JoinsWordsWithHyphens) {
  EXPECT_EQ(Slug("red green"), "red-green");
}

TEST(Extension, FollowsTheDot) {
  EXPECT_STREQ(Extension("notes.txt"), "txt");
}

TEST(Slug, LowersLettersAndKeepsDigits) {
  EXPECT_EQ(Slug("Top 10"), "top-10");
}

TEST(Slug, HasNoHyphenAtItsEnds) {
  EXPECT_EQ(Slug("  why?  "), "why");
}

TEST(Extension, FollowsTheLastDot) {
  EXPECT_STREQ(Extension("backup.tar.gz"), "gz");
}

TEST(Extension, IsNullWithoutADot) {
  EXPECT_STREQ(Extension("Makefile"), nullptr);
}
