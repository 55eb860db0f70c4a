#include "values.h"

#include <cassert>
#include <climits>

using namespace std::chrono_literals;

#define LIMIT 8  // Left out: macro-body
#define ID(value) value

net::Result Status() { return net::Result::kOk; }  // Mutant: net::Result::kOk => net::Result::kBad

net::Result Same(net::Result result) { return result; }  // Mutant: result => net::Result::kBad

std::chrono::milliseconds Wait(bool is_busy) {
  if (is_busy) return 1'500ms + 2s;  // Mutant: 1'500ms => 1501ms  // Mutant: + => -
  return 250ms;  // Mutant: 250ms => 251ms
}

static Metres operator""_m(unsigned long long count) { return {int(count)}; }

Metres Lap() { return 400_m; }  // Mutant: 400_m => 399_m

Point Swapped(Point point) { return {point.y, point.x}; }  // Mutant: {point.y, point.x} => {}

struct Corner : Point {};

Corner AsCorner(Point point) { return {point}; }  // Mutant: {point} => {}

char Grade() { return 'A'; }  // Mutant: 'A' => 0

int Area(int side) {
  assert(side >= 0);  // Left out: assertion
  if (ID(side > INT_MAX)) return LIMIT;  // Mutant: LIMIT => 0  // Left out: macro-argument
#ifdef _WIN32
  side = side + 1;  // Left out: switched-off
#endif
  return SQUARE(side + 2);  // Mutant: + => -
}

int Total(int count) {
  unsigned total{0};  // Mutant: 0 => 1
  for (int one : std::vector<int>(count, 6)) total += one;  // Mutant: 6 => 7
  std::vector<int> ones = {1};
  auto last = ones.end();
  --last;  // Mutant: --last => ++last
  return total * *last;
}
