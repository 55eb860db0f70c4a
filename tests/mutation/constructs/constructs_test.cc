#include <gtest/gtest.h>

#include "templates.h"
#include "values.h"

struct Ordered {
  int rank;
  bool operator<(const Ordered& other) const { return rank < other.rank; }
};

static_assert(IsOne(1));

TEST(Templates, OfFunctions) {
  EXPECT_TRUE(Big(11));
  EXPECT_TRUE(Big(11.5));
  EXPECT_EQ(Twice(4), 8);
  EXPECT_EQ(Previous(4), 3);
  EXPECT_TRUE(Before(1, 2));
  EXPECT_TRUE(Before(Ordered{1}, Ordered{2}));
  EXPECT_EQ(Join(1, 2), 3);
  EXPECT_EQ(Join<std::string>("a", "b"), "ab");
  EXPECT_EQ(Sum(1) + Sum(1, 2, 3), 7);
  EXPECT_EQ(AllPositive(2) + AllPositive(2, 3), 10);
  EXPECT_EQ(Width(1), 5);
  EXPECT_EQ(WithLambdas(1), 1);
  int two = 2;
  EXPECT_EQ(Cube(two), 8);
  EXPECT_EQ(Known(2), 2);
}

TEST(Templates, OfClasses) {
  Box<int> box;
  box.Add();
  EXPECT_FALSE(box.IsFull());
  EXPECT_TRUE(box.Holds(1L));
  EXPECT_TRUE(box == box);
  EXPECT_EQ(std::hash<Box<int>>()(box), 32u);
  EXPECT_EQ(Box<int>::Label().Next(1), 4);
  EXPECT_TRUE(Box<int>::Lid().Fits(1));
  EXPECT_TRUE(Box<int*>().IsFull(5));
  EXPECT_TRUE(Box<bool>().IsFull(5));
}

TEST(Values, AreReturned) {
  Same(Status());
  EXPECT_EQ(Wait(true).count(), 3500);
  EXPECT_GT(Wait(false).count(), 0);
  EXPECT_EQ(Lap().count, 400);
  EXPECT_EQ(Swapped({1, 2}).x, 2);
  EXPECT_EQ(Grade(), 'A');
  EXPECT_EQ(Area(1), 9);
  EXPECT_EQ(Total(2), 12);
  EXPECT_EQ(colour_code(2), 2);
}
