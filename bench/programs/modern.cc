#include <gtest/gtest.h>

#include <compare>
#include <concepts>
#include <functional>
#include <set>
#include <variant>

struct Version {
  int first, second;
  auto operator<=>(const Version&) const = default;
};

template <std::integral T>
constexpr T Factorial(T n) {
  return n < 2 ? 1 : n * Factorial(n - 1);
}
static_assert(Factorial(4) == 24);

TEST(Version, IsOrdered) {
  std::set<Version> versions{{2, 0}, {1, 9}};
  EXPECT_EQ(versions.begin()->second, 9);
}

TEST(Variant, IsVisited) {
  std::variant<int, double> number = 2.5;
  std::function<double()> twice = [&] { return std::visit([](auto value) { return 2.0 * value; }, number); };
  EXPECT_EQ(twice(), 5);
}
