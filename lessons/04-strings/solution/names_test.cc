#include <gtest/gtest.h>

#include "names.h"

TEST(Slug, JoinsWordsWithHyphens) {
  EXPECT_EQ(Slug("red green"), "red-green");
}

TEST(Slug, LowersLettersAndKeepsDigits) {
  EXPECT_EQ(Slug("Top 10"), "top-10");
}

TEST(Slug, HasOneHyphenForSeveralSeparators) {
  EXPECT_EQ(Slug("wait... what"), "wait-what");
}

TEST(Slug, SeparatesWordsAtAnyOtherCharacter) {
  EXPECT_EQ(Slug("either/or"), "either-or");
}

TEST(Slug, HasNoHyphenAtItsEnds) {
  EXPECT_EQ(Slug("  why?  "), "why");
}

TEST(Slug, IsEmptyWithoutAWord) {
  EXPECT_EQ(Slug(""), "");
  EXPECT_EQ(Slug("?!"), "");
}

TEST(Extension, FollowsTheDot) {
  EXPECT_STREQ(Extension("notes.txt"), "txt");
}

TEST(Extension, FollowsTheLastDot) {
  EXPECT_STREQ(Extension("backup.tar.gz"), "gz");
}

TEST(Extension, IsEmptyAfterAFinalDot) {
  EXPECT_STREQ(Extension("notes."), "");
}

TEST(Extension, IsNullWithoutADot) {
  EXPECT_STREQ(Extension("Makefile"), nullptr);
}
