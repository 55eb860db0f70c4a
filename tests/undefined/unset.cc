// Unset values that reach a library, or that an earlier turn of a loop had set, marked as in tests/faults/faults.cc.
// Passes: 6
// Fails: 26
#include <gmock/gmock.h>

#include <algorithm>
#include <cassert>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <variant>

#pragma clang diagnostic ignored "-Wsometimes-uninitialized"

volatile int sink;

template <class T>
struct Half {
  Half() { items[0] = 1, items[1] = 2; }
  T* begin() { return items; }
  T* end() { return items + 4; }
  T items[4];
};

TEST(Wrong, Largest) { int a[5]; a[0] = 1, a[1] = 2; sink = std::max_element(a, a + 5) - a; }  // Largest stops: never set: 8 bytes into the local variable 'a'
TEST(Wrong, Least) { Half<double> a; sink = std::min_element(a.begin(), a.end()) - a.begin(); }  // Least stops: never set
TEST(Wrong, List) { Half<double> a; const double* first = a.items; sink = std::max_element(first, first + 4) - first; }  // List stops: never set
TEST(Wrong, Sum) { Half<double> a; std::vector<double> v(a.begin(), a.end()); sink = std::accumulate(v.begin(), v.end(), 0.0) > 0; }  // Sum stops: never set
TEST(Wrong, Sorted) { Half<int> a; std::sort(a.begin(), a.end()); }  // Sorted stops: never set
TEST(Wrong, Stable) { Half<int> a; std::stable_sort(a.begin(), a.end()); }  // Stable stops: never set
TEST(Wrong, Comparator) { Half<int> a; std::sort(a.begin(), a.end(), [](int x, int y) { return x > y; }); }  // Comparator stops: never set
TEST(Wrong, Predicate) { Half<int> a; sink = std::count_if(a.begin(), a.end(), [](int n) { return n > 0; }); }  // Predicate stops: never set
TEST(Wrong, Letters) { Half<char> a; std::transform(a.begin(), a.end(), a.begin(), toupper); }  // Letters stops: never set
TEST(Wrong, Texts) { Half<int> a; std::string texts[4]; std::transform(a.begin(), a.end(), texts, static_cast<std::string (*)(int)>(std::to_string)); }  // Texts stops: never set
TEST(Wrong, Printed) { Half<int> a; std::ostringstream out; std::copy(a.begin(), a.end(), std::ostream_iterator<int>(out)); }  // Printed stops: never set
TEST(Wrong, Key) { Half<int> a; std::map<int, int> counts; for (int& n : a) ++counts[n]; }  // Key stops: never set
TEST(Wrong, Found) { Half<int> a; std::map<int, int> counts{{1, 1}}; sink = counts.find(a.items[3]) == counts.end(); }  // Found stops: never set
TEST(Wrong, Set) { Half<int> a; std::set<int> seen(a.begin(), a.end()); }  // Set stops: never set
TEST(Wrong, Hashed) { Half<int> a; std::unordered_map<int, int> counts; counts[a.items[3]] = 1; }  // Hashed stops: never set
TEST(Wrong, Searched) { Half<int> a; sink = std::binary_search(a.begin(), a.end(), 9); }  // Searched stops: never set
TEST(Wrong, Clamped) { Half<int> a; sink = &std::clamp(a.items[3], 0, 9) == a.items; }  // Clamped stops: never set
TEST(Wrong, Equal) { Half<double> a; std::vector<double> v(a.begin(), a.end()), w{1, 2, 3, 4}; EXPECT_EQ(v, w); }  // Equal stops: never set
TEST(Wrong, Pairs) { Half<int> a; sink = std::pair(1, 1) < std::pair<int, int>(1, a.items[3]); }  // Pairs stops: never set
TEST(Wrong, Matched) { Half<int> a; EXPECT_THAT(a.items, testing::ElementsAre(1, 2, 3, 4)); }  // Matched stops: never set
TEST(Wrong, Streamed) { Half<int> a; testing::Message() << a.items[3]; }  // Streamed stops: never set
TEST(Wrong, Digits) { char text[8]; text[0] = '1'; sink = strtol(text, nullptr, 10); }  // Digits stops: never set: 1 byte into
TEST(Wrong, Date) { tm date; date.tm_year = 100, date.tm_mon = 0, date.tm_mday = 1; sink = mktime(&date); }  // Date stops: never set

TEST(Right, Parsing) {
  char text[32];
  strcpy(text, "12 3.5e1");
  int whole;
  double real;
  EXPECT_EQ(sscanf(text, "%d%lf", &whole, &real), 2);
  FILE* file = tmpfile();
  fputs(text, file), rewind(file);
  EXPECT_EQ(fscanf(file, "%d%lf", &whole, &real), 2);
  fclose(file);
  std::istringstream(text) >> whole >> real;
  EXPECT_EQ(whole + real, atof(text) + std::stod(text + 3));
  tm date;
  date.tm_year = 70, date.tm_mday = 1, date.tm_mon = date.tm_hour = date.tm_min = date.tm_sec = date.tm_isdst = 0;
  EXPECT_EQ(mktime(&date), 0);
}

struct Padded { char kind; int value; };
struct Single { int value; };

TEST(Right, Copies) {
  Half<int> a, b;
  std::vector<int> v(a.begin(), a.end());
  std::copy(a.begin(), a.end(), std::back_inserter(v));
  std::reverse(v.begin(), v.end()), std::rotate(v.begin(), v.begin() + 3, v.end()), std::swap(a, b);
  std::fill_n(v.begin(), 2, a.items[3]), std::exchange(a.items[3], 1);
  std::map<int, int> values;
  values.emplace(1, b.items[3]), values.insert({2, b.items[3]}), values.insert_or_assign(3, b.items[3]);
  const std::map<int, int> copy = values;
  EXPECT_EQ(copy.size(), 3u);
  EXPECT_EQ(*std::max_element(b.items, b.items + 2), 2);
}

TEST(Right, SmallStructures) {
  Single singles[3];
  EXPECT_EQ(std::count_if(singles, singles + 3, [](Single) { return true; }), 3);
  std::function<Single(Single)> same = [](Single single) { return single; };
  std::transform(singles, singles + 3, singles, same);
  std::optional<Single> maybe = singles[0];
  std::variant<Single, int> either = maybe.value_or(singles[1]);
  std::visit([](auto) {}, either);
}

TEST(Right, Padding) {
  Padded records[2];
  records[0].kind = 'b', records[0].value = 2, records[1].kind = 'a', records[1].value = 1;
  std::sort(records, records + 2, [](Padded a, Padded b) { return a.value < b.value; });
  const char* bytes = reinterpret_cast<char*>(records);
  std::string text;
  std::ostringstream out;
  std::copy(bytes, bytes + sizeof records, std::back_inserter(text));
  std::copy(text.begin(), text.end(), std::ostreambuf_iterator<char>(out));
  EXPECT_EQ(out.str()[0], 'a');
}

struct Sensor {
  MOCK_METHOD(void, Read, (int& value, bool* is_valid));
};

TEST(Right, OutputArguments) {
  using namespace testing;
  Sensor sensor;
  EXPECT_CALL(sensor, Read(_, Pointee(_))).WillOnce(DoAll(SetArgReferee<0>(3), SetArgPointee<1>(true)));
  int value;
  bool is_valid;
  sensor.Read(value, &is_valid);
  EXPECT_TRUE(is_valid && value == 3);
}

int Points(const int* scores, int count) {
  int total = 0;
  for (int i = 0; i < count; ++i) {
    int bonus;
    if (scores[i] > 90) bonus = 10;
    total += scores[i] + bonus;  // Turn stops: never set: the local variable 'bonus'
  }
  return total;
}
TEST(Wrong, Turn) { const int scores[] = {95, 50}; Points(scores, 2); }

TEST(Wrong, OuterTurn) {
  for (const std::string word : {"banana", "sky"}) {
    bool has_vowel;
    for (char letter : word) {
      if (letter == 'a') has_vowel = true;
    }
    if (has_vowel) sink = 1;  // OuterTurn stops: never set: the local variable 'has_vowel'
  }
}

TEST(Wrong, EndlessTurn) {
  int turn = 0;
  while (true) {
    double weight;
    switch (turn++) {
      case 0: weight = 1; break;
      case 2: return;
    }
    sink = weight > 0;  // EndlessTurn stops: 'weight'
  }
}

TEST(Right, KeptBetweenTurns) {
  for (int row = 0; row < 2; ++row) {
    int last;
    for (int i = 0; i < 3; ++i) {
      int now;
      if (i % 2) now = i; else now = i + row;
      assert(i == 0 || now >=
             last);
      last = now;
    }
  }
  for (int before, i = 0; i < 3; ++i) {
    if (i > 0) sink = before;
    before = i;
  }
  int turn = 0, kept;
  do {
    int spare;
    if (turn > 0) spare = kept + 1;
    if (turn > 0) sink = spare;
    kept = turn;
  } while (++turn < 3);
  EXPECT_EQ(sink, 2);
}
