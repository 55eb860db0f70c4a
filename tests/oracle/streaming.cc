// A message finds a global operator<< for a type of another namespace.
#include <ostream>
#include <vector>

std::ostream& operator<<(std::ostream& out, const std::vector<int>& numbers) { return out << numbers.size() << " numbers"; }

#include <gtest/gtest.h>

TEST(Message, StreamsAVector) { FAIL() << std::vector<int>{1, 2}; }
