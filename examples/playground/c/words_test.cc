#include <gtest/gtest.h>

#include "words.h"

TEST(Words, AreSeparatedByAnySpace) {
  EXPECT_EQ(count_words(" red\tgreen  refactor\n"), 3);
}

TEST(Words, EmptyTextHasNone) {
  EXPECT_EQ(count_words(""), 0);
}
