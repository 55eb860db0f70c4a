// Passes: 3
// Prints: 1 2 5 6 7 | 4 8 | a a | 9 3 9 3 | 2:1 2:3 |
// Prints: 1/1 1/2 2/1 2/2
// Prints: true false
#include <catch2/catch_all.hpp>
#include <iostream>
#include <vector>

TEST_CASE("each kind gives its values in order") {
  SECTION("chain") { std::cout << GENERATE(1, 2, range(5, 7), value(7)) << ' '; }
  SECTION("bar") { std::cout << "| "; }
  SECTION("filter, map and take") {
    const auto is_even = [](int n) { return n % 2 == 0; };
    std::cout << GENERATE_COPY(take(2, map([](int n) { return 2 * n; }, filter(is_even, range(1, 100))))) << ' ';
  }
  SECTION("second bar") { std::cout << "| "; }
  SECTION("as") { std::cout << GENERATE(as<std::string>{}, "a", "a") << ' '; }
  SECTION("third bar") { std::cout << "| "; }
  SECTION("repeat") { std::cout << GENERATE(repeat(2, values({9, 3}))) << ' '; }
  SECTION("fourth bar") { std::cout << "| "; }
  SECTION("chunk") {
    const std::vector<int> pair = GENERATE(chunk(2, range(1, 6)));
    std::cout << pair.size() << ':' << pair[0] << ' ';
  }
  SECTION("last bar") { std::cout << "|\n"; }
}

TEST_CASE("a copy starts from where its original is") {
  static const auto both = Catch::Generators::range(1, 3);
  const int first = GENERATE(both);
  const int second = GENERATE(both);
  std::cout << first << '/' << second << ' ';
}

TEST_CASE("a range of proxies") {
  const std::vector<bool> bits = {true, false};
  std::cout << std::boolalpha << GENERATE_REF(from_range(bits)) << ' ';
}
