#include <gtest/gtest.h>

#include "names.h"

TEST(Slug, JoinsWordsWithHyphens) {
  EXPECT_EQ(Slug("red green"), "red-green");
}

TEST(Extension, FollowsTheDot) {
  EXPECT_STREQ(Extension("notes.txt"), "txt");
}
