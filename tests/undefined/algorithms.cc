// Comparators and ranges, marked as in tests/faults/faults.cc.
// Passes: 18
// Fails: 28
// Prints: compared once.
#include <gmock/gmock.h>

#include <cassert>
#include <deque>
#include <list>
#include <queue>

using Numbers = std::vector<int>;
volatile int sink;
struct Point { int x, y; };
struct Job { int rank; bool operator<(const Job& other) const { return rank <= other.rank; } };
struct AtLeast { bool operator()(int a, int b) const { return a >= b; } };
bool Shorter(std::string a, std::string b) { return a.size() <= b.size(); }
int IsGreater(const void* a, const void* b) { return *(const int*)a > *(const int*)b; }
int ThreeWay(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }

TEST(Wrong, AtMost) { Numbers v{2, 1}; std::sort(v.begin(), v.end(), [](int a, int b) { return a <= b; }); }  // AtMost stops: std::sort is no strict weak order: it puts element 0 before itself
TEST(Wrong, Function) { std::string v[] = {"a", "bb"}; std::stable_sort(v, v + 2, Shorter); }  // Function stops: std::stable_sort
TEST(Wrong, Operator) { std::vector<Job> v{{1}, {2}, {3}}; std::nth_element(v.begin(), v.begin() + 1, v.end()); }  // Operator stops: before itself
TEST(Wrong, Projected) { std::vector<Point> v{{1, 2}, {2, 1}}; std::ranges::sort(v, AtLeast(), &Point::x); }  // Projected stops: before itself
TEST(Wrong, EitherKey) { Point v[] = {{1, 2}, {2, 1}}; std::sort(v, v + 2, [](Point a, Point b) { return a.x < b.x || a.y < b.y; }); }  // EitherKey stops: element 0 before element 1, and also after it
TEST(Wrong, BothKeys) { Point v[] = {{1, 1}, {0, 5}, {2, 2}}; std::sort(v, v + 3, [](Point a, Point b) { return a.x < b.x && a.y < b.y; }); }  // BothKeys stops: takes element 1 as equal to both
TEST(Wrong, Circle) { int v[] = {0, 1, 2}; std::sort(v, v + 3, [](int a, int b) { return (a + 1) % 3 == b; }); }  // Circle stops: contradict
TEST(Wrong, NotANumber) { std::vector<double> v{2, NAN, 1}; std::sort(v.begin(), v.end()); }  // NotANumber stops: element 1 is NaN
TEST(Wrong, Counting) { int calls = 0; Numbers v{2, 1}; std::sort(v.begin(), v.end(), [&](int a, int b) { return ++calls, a >= b; }); }  // Counting stops: before itself
TEST(Wrong, List) { std::list<int> v{1, 2}; v.sort(AtLeast()); }  // List stops: list::sort
TEST(Wrong, Set) { std::set<int, AtLeast> v{1, 2}; }  // Set stops: the set or map
TEST(Wrong, MapKey) { std::map<Job, int> v; v[{1}] = 1; v[{2}] = 2; }  // MapKey stops: before itself
TEST(Wrong, Queue) { std::priority_queue<Job> v; v.push({1}); v.push({2}); }  // Queue stops: the heap
TEST(Wrong, Qsort) { int v[] = {2, 1}; qsort(v, 2, sizeof(int), IsGreater); }  // Qsort stops: equal one way round
TEST(Wrong, Search) { Numbers v{9, 1, 5}; sink = std::binary_search(v.begin(), v.end(), 5); }  // Search stops: needs a sorted range, but its element 1 belongs before element 0
TEST(Wrong, Descending) { Numbers v{9, 5, 1}; sink = std::upper_bound(v.begin(), v.end(), 5) - v.begin(); }  // Descending stops: needs a sorted range
TEST(Wrong, RangeSearch) { Point v[] = {{3, 0}, {1, 0}}; sink = std::ranges::lower_bound(v, 2, {}, &Point::x) - v; }  // RangeSearch stops: needs a sorted range
TEST(Wrong, Bsearch) { int v[] = {9, 1, 5}, key = 5; sink = !bsearch(&key, v, 3, sizeof(int), ThreeWay); }  // Bsearch stops: bsearch needs a sorted array
TEST(Wrong, Merge) { Numbers a{1, 2}, b{4, 3}, c(4); std::merge(a.begin(), a.end(), b.begin(), b.end(), c.begin()); }  // Merge stops: std::merge needs sorted ranges
TEST(Wrong, Intersection) { const Numbers a{2, 1}; Numbers b{1}, c(4); std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), c.begin()); }  // Intersection stops: std::set_intersection
TEST(Wrong, UnsortedList) { std::set<int> a{1}; std::list<int> b{2, 3, 1}; sink = std::includes(a.begin(), a.end(), b.begin(), b.end()); }  // UnsortedList stops: element 2 belongs before element 1
TEST(Wrong, Deque) { std::deque<int> v(3000, 5); v.push_front(9); sink = std::binary_search(v.begin(), v.end(), 7); }  // Deque stops: needs a sorted range
TEST(Wrong, Reversed) { Numbers v{1, 2}; std::sort(v.rbegin(), v.rend(), AtLeast()); }  // Reversed stops: before itself
TEST(Wrong, Named) { Numbers marks{1, 2}; std::sort(marks.begin(), marks.end(), AtLeast()); }  // Named stops: those of the local variable 'marks'
TEST(Wrong, Backwards) { Numbers v{1, 2}; std::sort(v.end(), v.begin()); }  // Backwards stops: range
TEST(Wrong, Suffixes) { int v[] = {0, 1}; std::sort(v, v + 2, [](int a, int b) { std::string s = "ab"; while (s[a] == s[b]) ++a, ++b; return s[a] < s[b]; }); }  // Suffixes stops: Redgreen made this call
TEST(Wrong, NoHeap) { Numbers v{1, 2, 3}; std::pop_heap(v.begin(), v.end()); }  // NoHeap stops: needs a heap
TEST(Wrong, CopyForward) { Numbers v{1, 2, 3}; std::copy(v.begin(), v.end() - 1, v.begin() + 1); }  // CopyForward stops: 1 place further on

int comparisons;
struct Counted { int value; bool operator<(const Counted& other) const { return ++comparisons, value < other.value; } };
struct Right : testing::Test { int member = 0; Numbers many = Numbers(1024); Right() { std::iota(many.begin(), many.end(), 0); } };

TEST_F(Right, CapturedCount) { int calls = 0; sink = *std::lower_bound(many.begin(), many.end(), 7, [&](int a, int b) { return ++calls, a < b; }); EXPECT_LE(calls, 11); }
TEST_F(Right, MemberCount) { sink = *std::lower_bound(many.begin(), many.end(), 7, [this](int a, int b) { return ++member, a < b; }); EXPECT_LE(member, 11); }
TEST_F(Right, StaticCount) { for (int i = 1; i < 40; ++i) { Counted v[] = {{2}, {1}}; std::sort(v, v + 2); ASSERT_EQ(comparisons, i); } }
TEST_F(Right, SharedCount) {
  auto calls = std::make_shared<int>();
  std::set<int, std::function<bool(int, int)>> v([calls](int a, int b) { return ++*calls, a < b; });
  v.insert(2), v.insert(1);
  EXPECT_EQ(*calls, 1);
}
TEST_F(Right, Remembering) {
  std::map<int, int> known;
  std::sort(many.begin(), many.begin() + 40, [&](int a, int b) { return known.emplace(a, -a).first->second < known.emplace(b, -b).first->second; });
  EXPECT_EQ(known.size(), 40u);
  EXPECT_EQ(many[0], 39);
}
TEST_F(Right, Throwing) { int left = 3; EXPECT_ANY_THROW(std::sort(many.begin(), many.end(), [&](int a, int b) { if (--left == 0) throw 1; return a < b; })); EXPECT_EQ(left, 0); }
TEST_F(Right, OnlyPartitioned) { Numbers v{3, 1, 2, 9, 7}; EXPECT_EQ(*std::lower_bound(v.begin(), v.end(), 5), 9); EXPECT_EQ(*std::lower_bound(v.begin(), v.end(), 3, std::less_equal<>()), 9); }
TEST_F(Right, OtherType) { Point v[] = {{1, 0}, {3, 0}}; EXPECT_EQ(std::upper_bound(v, v + 2, 2, [](int x, Point p) { return x < p.x; }), v + 1); }
TEST_F(Right, LoneNull) { int* v[] = {nullptr}; std::sort(v, v + 1, [](int* a, int* b) { return *a < *b; }); EXPECT_FALSE(v[0]); }
TEST_F(Right, NeverZero) { int v[] = {2, 1, 2}; qsort(v, 3, sizeof(int), [](const void* a, const void* b) { return *(const int*)a > *(const int*)b ? 1 : -1; }); EXPECT_EQ(v[0], 1); }
TEST_F(Right, Heap) { for (auto end = many.begin(); end != many.end();) std::push_heap(many.begin(), ++end); std::sort_heap(many.begin(), many.end()); EXPECT_EQ(many[9], 9); }
TEST_F(Right, CopyBack) { std::copy(many.begin() + 1, many.end(), many.begin()); many.insert(many.begin(), 5); EXPECT_EQ(many[1], 1); }
TEST_F(Right, AtCompileTime) { constexpr int first = [] { int v[] = {1, 2}; std::sort(v, v + 2, [](int a, int b) { return a > b; }); return *std::lower_bound(v, v + 2, 2, std::greater<>()); }(); EXPECT_EQ(first, 2); }
TEST_F(Right, Printing) { printf("compared"); std::sort(many.begin(), many.begin() + 2, [](int a, int b) { return printf(" once"), a < b; }); puts("."); EXPECT_EQ(many[0], 0); }
TEST_F(Right, OtherShapes) {
  std::deque<int> v(many.begin(), many.end());
  v.push_front(-1), v.push_back(5000);
  EXPECT_TRUE(std::binary_search(v.cbegin(), v.cend(), 1000) && std::binary_search(many.rbegin(), many.rend(), 3, std::greater<>()));
}
TEST_F(Right, TopIsGone) {
  std::priority_queue<int*, std::vector<int*>, decltype([](int* a, int* b) { return *a < *b; })> queue;
  for (int n : {3, 1, 4, 1, 5}) queue.push(new int(n));
  for (; !queue.empty(); queue.pop()) member = member * 10 + *queue.top(), delete queue.top();
  EXPECT_EQ(member, 54311);
}
TEST_F(Right, Asserting) {
  std::sort(many.begin(), many.begin() + 3, [](int a, int b) { assert(a != b); return a > b; });
  std::sort(many.begin(), many.begin() + 3, [](int a, int b) { EXPECT_NE(a, b); return a < b; });
  EXPECT_EQ(many[0], 0);
}
TEST_F(Right, Mocked) {
  testing::MockFunction<bool(int, int)> less;
  EXPECT_CALL(less, Call).WillOnce(testing::Return(true));
  std::sort(many.begin(), many.begin() + 2, less.AsStdFunction());
  EXPECT_EQ(many[0], 1);
}
