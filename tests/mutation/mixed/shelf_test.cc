#include "shelf.h"

#include <gtest/gtest.h>

extern "C" {
unsigned with_flag(unsigned flags, int bit);
bool has_flag(unsigned flags, int bit);
int weight(const char* text);
}

static_assert(Square(2) > 0);

TEST(Shelf, FillsUp) {
  Shelf shelf;
  for (const char* title : {"a", "bcd", "a", "", "ef"}) shelf.Put(title);
  EXPECT_THROW(shelf.Put("g"), std::length_error);
  EXPECT_EQ(shelf.Longest(), 3);
  EXPECT_EQ(shelf.Take(), "ef");
}

TEST(Shelf, ChargesAfterAWeek) { EXPECT_EQ(Shelf().Fee(11, false), 2); }

TEST(Numbers, AddUp) {
  int counter = 5;
  EXPECT_EQ(Next(counter), -1);
  EXPECT_EQ(Sum<int>({1, 2}), 3);
  EXPECT_EQ(Sum<std::string>({"a", "b"}), "ab");
  EXPECT_EQ(Square(counter), 36);
}

TEST(Flags, AreSet) {
  EXPECT_TRUE(has_flag(with_flag(0, 2), 2));
  EXPECT_EQ(weight("xoX"), 3);
}
