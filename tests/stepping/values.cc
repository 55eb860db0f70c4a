// At each line that ends in "look", every variable must read as it does in gdb.
#include <array>
#include <deque>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

enum Colour { kRed, kGreen = -3 };

struct Point {
  int x;
  double y;
};

struct Parcel {
  std::string label;
  Point at;
  unsigned fragile : 1;
  int priority : 5;
  Colour colour;
};

int looks = 0;

void Numbers() {
  int negative = -7;
  unsigned large = 4000000000u;
  long long huge = -9000000000LL;
  short small = 12;
  bool yes = true;
  char letter = 'k';
  float half = 0.5f;
  double eighth = -1024.125;
  long double wide = 2.5L;
  Colour colour = kGreen;
  const char* unit = "kilos";
  int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
  static int calls = 41;
  ++calls;
  ++looks;  // look
}

void Containers() {
  std::string brief = "tab\t\"", lengthy(30, 'x');
  std::vector<int> numbers = {4, 30};
  numbers.push_back(200);
  std::vector<std::vector<std::string>> table = {{"a"}, {"b", "c"}};
  std::vector<bool> flags = {true, false, true};
  std::array<short, 3> fixed = {7, 8, 9};
  std::map<std::string, double> prices = {{"tea", 2.5}, {"bun", 1}, {"jam", 4}};
  std::map<char, Point> places = {{'b', {1, 2}}, {'a', {3, 4}}};
  std::set<long long> seen = {9, 2, 5, 7, 1};
  std::unordered_map<int, std::string> names = {{3, "three"}};
  std::list<double> weights = {1.5, 2.5};
  std::deque<int> line = {2, 3};
  line.push_front(1);
  std::optional<int> some = 5, none;
  std::pair<int, std::string> both = {1, "one"};
  ++looks;  // look
}

Parcel Relabel(Parcel parcel, const std::string& label, int& count) {
  Parcel copy = parcel;
  copy.label = label;
  ++count;
  ++looks;  // look
  return copy;
}

int Factorial(int n) {
  int result = n <= 1 ? 1 : n * Factorial(n - 1);
  ++looks;  // look
  return result;
}

template <class T>
T Sum(const std::vector<T>& values) {
  T total = 0;
  for (T value : values) {
    total += value;
    ++looks;  // look
  }
  return total;
}

int main() {
  Numbers();
  Containers();
  int count = 0;
  Relabel({"old", {1, 0.25}, 1, -4, kRed}, "new", count);
  Factorial(3);
  Sum<double>({0.5, 1.25});
}
