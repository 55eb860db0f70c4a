// Right result: passes, as with Catch2 3.7.1.
#include <catch2/catch_all.hpp>
#include <list>
#include <tuple>
#include <vector>

struct Odd { int code; };
CATCH_TRANSLATE_EXCEPTION(const Odd& odd) { return "odd " + std::to_string(odd.code); }

class Countdown : public Catch::Generators::IGenerator<int> {
  int left_ = 3;
  const int& get() const override { return left_; }
  bool next() override { return --left_ > 0; }
};

TEST_CASE("a custom generator") {
  static int sum = 0;
  const int n = GENERATE(Catch::Generators::GeneratorWrapper<int>(Catch::Detail::make_unique<Countdown>()));
  sum += n;
  if (n == 1) CHECK(sum == 6);
}

TEST_CASE("checked conditions") {
  int taken = 0;
  UNSCOPED_INFO("unseen");
  CHECKED_IF(1 == 1) { taken += 1; }
  CHECKED_IF(1 == 2) { taken += 10; }
  CHECKED_ELSE(1 == 2) { taken += 100; }
  CHECK(taken == 101);
}

TEST_CASE("a translator") { CHECK_THROWS_WITH(throw Odd{7}, "odd 7"); }

TEST_CASE("benchmarks run") {
  int runs = 0;
  BENCHMARK("simple") { return ++runs; };
  CHECK(runs > 0);
  runs = 0;
  BENCHMARK_ADVANCED("advanced")(Catch::Benchmark::Chronometer meter) { meter.measure([&] { return ++runs; }); };
  CHECK(runs > 0);
}

using Small = std::tuple<char, short>;
TEMPLATE_LIST_TEST_CASE("a list", "[t]", Small) { CHECK(sizeof(TestType) <= 2); }
TEMPLATE_TEST_CASE_SIG("a signature", "[t]", ((typename T, int N), T, N), (char, 1), (short, 2)) { CHECK(sizeof(T) == N); }
TEMPLATE_PRODUCT_TEST_CASE("a product", "[t]", (std::vector, std::list), (int, float)) { CHECK(TestType(2).size() == 2); }

// Passes: 12
