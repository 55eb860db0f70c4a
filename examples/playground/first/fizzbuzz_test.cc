// Press Run, or Ctrl+Enter. Then break something, and run again.
#include <gtest/gtest.h>

#include "fizzbuzz.h"

TEST(FizzBuzz, SaysOtherNumbers) {
  EXPECT_EQ(FizzBuzz(1), "1");
  EXPECT_EQ(FizzBuzz(7), "7");
}

TEST(FizzBuzz, ReplacesMultiples) {
  EXPECT_EQ(FizzBuzz(9), "Fizz");
  EXPECT_EQ(FizzBuzz(10), "Buzz");
}

TEST(FizzBuzz, CombinesBothWords) {
  EXPECT_EQ(FizzBuzz(30), "FizzBuzz");
}
