#include <gtest/gtest.h>

#include <string>

#include "tally.h"

class FewWords : public testing::Test {
 protected:
  void TearDown() override { tally_free(tally); }

  Tally* tally = tally_new();
};

TEST_F(FewWords, AddKeepsItsOwnCopy) {
  char word[] = "hat";
  tally_add(tally, word);
  word[0] = 'c';
  EXPECT_EQ(tally_count(tally, "hat"), 1);
}

TEST_F(FewWords, RemoveReturnsTheCount) {
  for (const char* word : {"ho", "ho"}) tally_add(tally, word);
  EXPECT_EQ(tally_remove(tally, "ho"), 2);
  EXPECT_EQ(tally_remove(tally, "ho"), 0);
}

TEST_F(FewWords, RemoveKeepsTheOthers) {
  for (const char* word : {"red", "green", "blue"}) tally_add(tally, word);
  tally_remove(tally, "green");
  EXPECT_EQ(tally_size(tally), 2);
  EXPECT_EQ(tally_count(tally, "blue"), 1);
}

TEST_F(FewWords, TopOfNothingIsNull) { EXPECT_EQ(tally_top(tally), nullptr); }

TEST_F(FewWords, TopIsTheCommonest) {
  for (const char* word : {"one", "two", "two", "three"}) tally_add(tally, word);
  EXPECT_STREQ(tally_top(tally), "two");
}

TEST_F(FewWords, FirstWinsATie) {
  for (const char* word : {"tick", "tock"}) tally_add(tally, word);
  EXPECT_STREQ(tally_top(tally), "tick");
}

class ManyWords : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    tally = tally_new();
    for (int number = 0; number < 60; number++) tally_add(tally, std::to_string(number % 50).c_str());
  }

  static void TearDownTestSuite() { tally_free(tally); }

  static inline Tally* tally = nullptr;
};

TEST_F(ManyWords, AreAllKept) { EXPECT_EQ(tally_size(tally), 50); }

TEST_F(ManyWords, KeepTheirCounts) {
  EXPECT_EQ(tally_count(tally, "9"), 2);
  EXPECT_EQ(tally_count(tally, "49"), 1);
}
