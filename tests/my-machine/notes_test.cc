// A test that is marked passes on some desktop, and fails here with that note. Those of `Unrelated` do the same
// things, fail for their own reasons, and get no note. Those of `Right` pass.
#include <gmock/gmock.h>

#include <algorithm>
#include <clocale>
#include <fstream>
#include <numeric>
#include <random>
#include <set>
#include <sstream>
#include <typeinfo>
#include <unordered_map>
#include <unordered_set>

using Numbers = std::vector<int>;

int Add(int a, int b) { return a + b; }

Numbers Throws(unsigned seed, int count) {
  std::mt19937 engine(seed);
  std::uniform_int_distribution<int> die(1, 6);
  Numbers all;
  while (count--) all.push_back(die(engine));
  return all;
}

int Roll() { return rand() % 100; }

// Random.Dice gets recorded-random-numbers: A distribution
TEST(Random, Dice) { EXPECT_EQ(Throws(42, 5), (Numbers{3, 5, 6, 2, 5})); }
// Random.Matched gets recorded-random-numbers: A distribution
TEST(Random, Matched) { EXPECT_THAT(Throws(42, 5), testing::ElementsAre(3, 5, 6, 2, 5)); }
// Random.Rand gets recorded-random-numbers: rand() gives
TEST(Random, Rand) {
  srand(1);
  const int first = Roll();
  const int score = first + 10;
  EXPECT_EQ(score, 93);
}
// Random.Bare gets recorded-random-numbers: rand() gives
TEST(Random, Bare) {
  srand(1);
  EXPECT_TRUE(Roll() == 83);
}
// Random.Shuffled gets recorded-random-numbers: std::shuffle
TEST(Random, Shuffled) {
  Numbers deck = {1, 2, 3, 4, 5, 6};
  const Numbers expected = {3, 1, 4, 5, 2, 6};
  std::shuffle(deck.begin(), deck.end(), std::mt19937(7));
  EXPECT_EQ(deck, expected);
}
// Random.DefaultEngine gets recorded-random-numbers: std::default_random_engine
TEST(Random, DefaultEngine) {
  std::default_random_engine engine;
  EXPECT_EQ(engine(), 16807u);
}
// Random.Normal gets recorded-random-numbers: A distribution
TEST(Random, Normal) {
  std::mt19937 engine(42);
  const double noise = std::normal_distribution<double>()(engine);
  EXPECT_NEAR(noise, -0.550234, 1e-5);
}

TEST(Unrelated, Size) { EXPECT_EQ(Throws(42, 5).size(), 6u); }
TEST(Unrelated, Length) { EXPECT_EQ(Throws(42, 4), (Numbers{3, 5, 6, 2, 5})); }
TEST(Unrelated, Range) { EXPECT_GT(Throws(42, 1)[0], 6); }
TEST(Unrelated, Sum) {
  Throws(42, 5);
  EXPECT_EQ(Add(2, 2), 5);
}
TEST(Unrelated, PutThere) {
  Numbers stack = Throws(42, 5);
  stack.push_back(8);
  EXPECT_EQ(stack.back(), 7);
}
TEST(Unrelated, SumOfAShuffle) {
  Numbers deck = {1, 2, 3, 4, 5};
  std::shuffle(deck.begin(), deck.end(), std::mt19937(7));
  EXPECT_EQ(std::accumulate(deck.begin() + 1, deck.end(), 0), 15);
}
TEST(Unrelated, Oracle) { EXPECT_EQ(Throws(1, 9), Throws(2, 9)); }
TEST(Unrelated, NotSorted) {
  Numbers deck = {1, 2, 3, 4, 5, 6};
  std::shuffle(deck.begin(), deck.end(), std::mt19937(7));
  EXPECT_EQ(deck, (Numbers{1, 2, 3, 4, 5, 6}));
}
TEST(Unrelated, SeededByChance) { EXPECT_EQ(Throws(std::random_device()(), 3), (Numbers{7, 9, 8})); }
TEST(Unrelated, NoDraw) { EXPECT_EQ(Numbers(5), (Numbers{3, 5, 6, 2, 5})); }

using Stock = std::unordered_map<std::string, int>;
const Stock kStock = {{"pear", 2}, {"fig", 2}, {"plum", 2}, {"lime", 1}};

std::string Listed(const Stock& stock) {
  std::string text;
  for (const auto& [name, count] : stock) text += name + "=" + std::to_string(count) + " ";
  return text;
}

std::string Commonest(const Stock& stock) {
  return std::max_element(stock.begin(), stock.end(), [](auto& a, auto& b) { return a.second < b.second; })->first;
}

int Total(const Stock& stock) {
  int total = 0;
  for (const auto& entry : stock) total += entry.second;
  return total;
}

// Order.Listed gets unordered-order: an unordered container
TEST(Order, Listed) { EXPECT_EQ(Listed(kStock), "pear=2 fig=2 plum=2 lime=1 "); }
// Order.Tie gets unordered-order: an unordered container
TEST(Order, Tie) { EXPECT_EQ(Commonest(kStock), "pear"); }
// Order.Bare gets unordered-order: an unordered container
TEST(Order, Bare) { EXPECT_TRUE(Listed(kStock) == "pear=2 fig=2 plum=2 lime=1 "); }
// Order.Matched gets unordered-order: an unordered container
TEST(Order, Matched) { EXPECT_THAT(std::unordered_set<int>({1, 2, 3}), testing::ElementsAre(1, 2, 3)); }

TEST(Unrelated, Total) { EXPECT_EQ(Total(kStock), 8); }
TEST(Unrelated, Absent) { EXPECT_EQ(Commonest(kStock), "kiwi"); }
TEST(Unrelated, Count) { EXPECT_EQ(Listed(kStock), "pear=3 fig=2 plum=2 lime=1 "); }
TEST(Unrelated, AnyOrder) { EXPECT_THAT(std::unordered_set<int>({1, 2}), testing::UnorderedElementsAre(1, 3)); }
TEST(Unrelated, SortedDownwards) {
  const std::unordered_set<int> rooms = {1, 2, 3};
  Numbers listed(rooms.begin(), rooms.end());
  std::sort(listed.rbegin(), listed.rend());
  EXPECT_EQ(listed, (Numbers{1, 2, 3}));
}
TEST(Unrelated, OnlyCopied) {
  const Stock copy = kStock;
  EXPECT_EQ((Numbers{1, 2}), (Numbers{2, 1}));
}

template <class Sort>
Numbers EvensFirst(Sort sort) {
  Numbers numbers(30);
  std::iota(numbers.begin(), numbers.end(), 0);
  sort(numbers.begin(), numbers.end(), [](int a, int b) { return a % 2 < b % 2; });
  return numbers;
}

Numbers ByTens(Numbers numbers) {
  const auto compare = [](const void* a, const void* b) { return *(const int*)a / 10 - *(const int*)b / 10; };
  qsort(numbers.data(), numbers.size(), sizeof(int), compare);
  return numbers;
}

// Order.Sorted gets order-of-equal-elements: std::sort may
TEST(Order, Sorted) { EXPECT_EQ(EvensFirst(std::ranges::sort), EvensFirst(std::ranges::stable_sort)); }
// Order.SortedByC gets order-of-equal-elements: qsort may
TEST(Order, SortedByC) { EXPECT_EQ(ByTens({21, 22, 23, 11, 12}), (Numbers{11, 12, 21, 22, 23})); }

TEST(Unrelated, NoTies) { EXPECT_EQ(ByTens({21, 11}), (Numbers{21, 11})); }
TEST(Unrelated, TieInTheMiddle) { EXPECT_EQ(ByTens({11, 21, 22, 31}), (Numbers{31, 21, 22, 11})); }
TEST(Unrelated, WrongWayRound) { EXPECT_EQ(ByTens({11, 12, 21, 31}), (Numbers{31, 21, 11, 12})); }

// Library.Hash gets recorded-hash: std::hash
TEST(Library, Hash) { EXPECT_EQ(std::hash<std::string>()("a"), 4993892634952068459u); }
uint64_t Digest(const std::string& text) { return std::hash<std::string>()(text); }
// Library.Digest gets recorded-hash: std::hash
TEST(Library, Digest) { EXPECT_EQ(Digest("a"), 4993892634952068459u); }
// Library.ErrorText gets library-text: strerror
TEST(Library, ErrorText) { EXPECT_STREQ(strerror(ERANGE), "Numerical result out of range"); }
// Library.Capacity gets recorded-capacity: capacity()
TEST(Library, Capacity) { EXPECT_EQ(std::string().capacity(), 15u); }
// Library.What gets library-text: what()
TEST(Library, What) {
  const auto last = [] { return std::map<int, int>().at(1); };
  EXPECT_THAT(last, testing::ThrowsMessage<std::out_of_range>(testing::StrEq("map::at")));
}
// Library.TypeName gets library-text: typeid
TEST(Library, TypeName) { EXPECT_STREQ(typeid(Numbers).name(), "St6vectorIiSaIiEE"); }

TEST(Unrelated, Large) { EXPECT_EQ(int64_t{Add(3, 4)}, 5000000000); }
TEST(Unrelated, Reserved) { EXPECT_EQ(Numbers(5).capacity(), 6u); }
TEST(Unrelated, OwnText) { EXPECT_EQ(std::string("vector"), "list"); }

std::set<std::string> Lines(const char* path, std::ios::openmode mode = {}) {
  std::ifstream in(path, mode);
  std::set<std::string> all;
  for (std::string line; std::getline(in, line);) all.insert(line);
  return all;
}

std::set<std::string> Words(const char* path) {
  std::ifstream in(path);
  std::set<std::string> all;
  for (std::string word; in >> word;) all.insert(word);
  return all;
}

int LinesBeforeStop() {
  FILE* file = fopen("data/maze.txt", "r");
  int count = 0;
  for (char line[20]; fgets(line, sizeof line, file) && strcmp(line, "STOP\n") != 0;) ++count;
  fclose(file);
  return count;
}

// Files.Shown gets windows-line-ends: data/shelf.txt has
TEST(Files, Shown) { EXPECT_EQ(*Lines("data/shelf.txt").begin(), "beans"); }
// Files.Sought gets windows-line-ends: data/shelf.txt has
TEST(Files, Sought) { EXPECT_EQ(Lines("data/shelf.txt").count("rice"), 1u); }
// Files.Sentinel gets windows-line-ends: data/maze.txt has
TEST(Files, Sentinel) { EXPECT_EQ(LinesBeforeStop(), 4); }
// Files.Width gets windows-line-ends: data/maze.txt has
TEST(Files, Width) { EXPECT_EQ(std::next(Lines("data/maze.txt").begin())->size(), 6u); }
// Files.Capitals gets windows-file-name: there is data/shelf.txt
TEST(Files, Capitals) { EXPECT_EQ(Words("Data/Shelf.txt").size(), 2u); }
// Files.Backslash gets windows-file-name: there is ../data/shelf.txt
TEST(Files, Backslash) { EXPECT_EQ(Words("..\\data\\shelf.txt").size(), 2u); }

TEST(Unrelated, NotOnTheShelf) { EXPECT_EQ(Lines("data/shelf.txt").count("tea"), 1u); }
TEST(Unrelated, LineCount) { EXPECT_EQ(Lines("data/shelf.txt").size(), 3u); }
TEST(Unrelated, ReadAsWords) { EXPECT_EQ(Words("data/shelf.txt").count("rice"), 2u); }
TEST(Unrelated, Binary) { EXPECT_EQ(*Lines("data/shelf.txt", std::ios::binary).begin(), "beans"); }
TEST(Unrelated, NoSuchFile) { EXPECT_EQ(Words("data\\larder.txt").size(), 2u); }
TEST(Unrelated, FoundAtLast) { EXPECT_EQ(Words("DATA/shelf.txt").size() + Words("data/shelf.txt").size(), 3u); }

std::string Written(double number, const std::locale& locale) {
  std::ostringstream out;
  out.imbue(locale);
  out << number;
  return out.str();
}

// Locale.Thrown gets missing-locale: "de_DE.UTF-8" is not installed
TEST(Locale, Thrown) { EXPECT_EQ(Written(2.5, std::locale("de_DE.UTF-8")), "2,5"); }
// Locale.Checked gets missing-locale: "fr_FR" is not installed
TEST(Locale, Checked) { ASSERT_NE(setlocale(LC_NUMERIC, "fr_FR"), nullptr); }
// Locale.Ignored gets missing-locale: "Portuguese" is not installed
TEST(Locale, Ignored) {
  setlocale(LC_ALL, "Portuguese");
  EXPECT_EQ(std::to_string(2.5), "2,500000");
}
// Locale.American gets missing-locale: gives only UTF-8
TEST(Locale, American) { EXPECT_EQ(Written(12345, std::locale("en_US.UTF-8")), "12,345"); }

TEST(Unrelated, LocaleIgnored) {
  setlocale(LC_ALL, "Portuguese");
  EXPECT_EQ(std::to_string(2.5), "3.500000");
}

TEST(Right, AMissingLocaleIsRefused) {
  EXPECT_THROW(std::locale("de_DE.UTF-8"), std::runtime_error);
  EXPECT_EQ(setlocale(LC_ALL, "Klingon"), nullptr);
  EXPECT_STREQ(setlocale(LC_ALL, nullptr), "C");
  errno = 0;
  EXPECT_EQ(newlocale(LC_ALL_MASK, "de_DE", nullptr), nullptr);
  EXPECT_EQ(errno, ENOENT);
}

TEST(Right, ThePlainLocalesExist) {
  for (const char* name : {"", "C", "POSIX", "C.UTF-8", "en_US.UTF-8"}) {
    EXPECT_EQ(Written(2.5, std::locale(name)), "2.5");
    ASSERT_NE(setlocale(LC_ALL, name), nullptr) << name;
    const std::string saved = setlocale(LC_ALL, nullptr);
    EXPECT_NE(setlocale(LC_ALL, saved.c_str()), nullptr) << saved;
  }
}

TEST(Right, AskingForUtf8GivesWideCharacters) {
  for (const char* name : {"en_US.UTF-8", "ru_RU.UTF-8"}) {
    setlocale(LC_ALL, "C");
    setlocale(LC_ALL, name);
    EXPECT_EQ(mbstowcs(nullptr, "да", 0), 2u) << name;
  }
}
