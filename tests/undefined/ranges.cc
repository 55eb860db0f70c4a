// Ranges that must be in order, and containers that keep one, marked as in tests/faults/faults.cc.
// Passes: 6
// Fails: 15
#include <gtest/gtest.h>

#include <deque>
#include <list>
#include <queue>

using Numbers = std::vector<int>;
volatile int sink;
struct Point { int x, y; };
struct Job { int rank; bool operator<(const Job& other) const { return rank <= other.rank; } };
struct AtLeast { bool operator()(int a, int b) const { return a >= b; } };
int ThreeWay(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }

TEST(Wrong, List) { std::list<int> v{1, 2}; v.sort(AtLeast()); }  // List stops: list::sort
TEST(Wrong, Set) { std::set<int, AtLeast> v{1, 2}; }  // Set stops: the set or map
TEST(Wrong, MapKey) { std::map<Job, int> v; v[{1}] = 1; v[{2}] = 2; }  // MapKey stops: before itself
TEST(Wrong, Queue) { std::priority_queue<Job> v; v.push({1}); v.push({2}); }  // Queue stops: the heap
TEST(Wrong, Search) { Numbers v{9, 1, 5}; sink = std::binary_search(v.begin(), v.end(), 5); }  // Search stops: needs a sorted range, but its element 1 belongs before element 0
TEST(Wrong, Descending) { Numbers v{9, 5, 1}; sink = std::upper_bound(v.begin(), v.end(), 5) - v.begin(); }  // Descending stops: needs a sorted range
TEST(Wrong, RangeSearch) { Point v[] = {{3, 0}, {1, 0}}; sink = std::ranges::lower_bound(v, 2, {}, &Point::x) - v; }  // RangeSearch stops: needs a sorted range
TEST(Wrong, Bsearch) { int v[] = {9, 1, 5}, key = 5; sink = !bsearch(&key, v, 3, sizeof(int), ThreeWay); }  // Bsearch stops: bsearch needs a sorted array
TEST(Wrong, Merge) { Numbers a{1, 2}, b{4, 3}, c(4); std::merge(a.begin(), a.end(), b.begin(), b.end(), c.begin()); }  // Merge stops: std::merge needs sorted ranges
TEST(Wrong, Intersection) { const Numbers a{2, 1}; Numbers b{1}, c(4); std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), c.begin()); }  // Intersection stops: std::set_intersection
TEST(Wrong, UnsortedList) { std::set<int> a{1}; std::list<int> b{2, 3, 1}; sink = std::includes(a.begin(), a.end(), b.begin(), b.end()); }  // UnsortedList stops: element 2 belongs before element 1
TEST(Wrong, Deque) { std::deque<int> v(3000, 5); v.push_front(9); sink = std::binary_search(v.begin(), v.end(), 7); }  // Deque stops: needs a sorted range
TEST(Wrong, Reversed) { Numbers v{1, 2}; std::sort(v.rbegin(), v.rend(), AtLeast()); }  // Reversed stops: before itself
TEST(Wrong, NoHeap) { Numbers v{1, 2, 3}; std::pop_heap(v.begin(), v.end()); }  // NoHeap stops: needs a heap
TEST(Wrong, CopyForward) { Numbers v{1, 2, 3}; std::copy(v.begin(), v.end() - 1, v.begin() + 1); }  // CopyForward stops: 1 place further on

struct Right : testing::Test { int member = 0; Numbers many = Numbers(1024); Right() { std::iota(many.begin(), many.end(), 0); } };

TEST_F(Right, OnlyPartitioned) { Numbers v{3, 1, 2, 9, 7}; EXPECT_EQ(*std::lower_bound(v.begin(), v.end(), 5), 9); EXPECT_EQ(*std::lower_bound(v.begin(), v.end(), 3, std::less_equal<>()), 9); }
TEST_F(Right, OtherType) { Point v[] = {{1, 0}, {3, 0}}; EXPECT_EQ(std::upper_bound(v, v + 2, 2, [](int x, Point p) { return x < p.x; }), v + 1); }
TEST_F(Right, Heap) { for (auto end = many.begin(); end != many.end();) std::push_heap(many.begin(), ++end); std::sort_heap(many.begin(), many.end()); EXPECT_EQ(many[9], 9); }
TEST_F(Right, CopyBack) { std::copy(many.begin() + 1, many.end(), many.begin()); many.insert(many.begin(), 5); EXPECT_EQ(many[1], 1); }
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
