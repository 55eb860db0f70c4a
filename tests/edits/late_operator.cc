// Clang keeps a concept's first answer, whatever is declared later.
#include <gtest/gtest.h>

struct Point {};

template <class T>
concept Printable = requires(std::ostream& out, T value) { out << value; };

TEST(Concept, IsAskedEarly) {
  EXPECT_FALSE(Printable<Point>);
  // Edit.
}

std::ostream& operator<<(std::ostream& out, Point) { return out; }

TEST(Concept, IsAskedAgain) {
  EXPECT_FALSE(Printable<Point>);
  // Edit.
}
