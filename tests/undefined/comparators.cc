// Comparators of sorts, marked as in tests/faults/faults.cc.
// Passes: 2
// Fails: 7
#include <gtest/gtest.h>

using Numbers = std::vector<int>;
volatile int sink;
struct Point { int x, y; };
struct Job { int rank; bool operator<(const Job& other) const { return rank <= other.rank; } };
struct AtLeast { bool operator()(int a, int b) const { return a >= b; } };
bool Shorter(std::string a, std::string b) { return a.size() <= b.size(); }

TEST(Wrong, AtMost) { Numbers v{2, 1}; std::sort(v.begin(), v.end(), [](int a, int b) { return a <= b; }); }  // AtMost stops: std::sort is no strict weak order: it puts element 0 before itself
TEST(Wrong, Function) { std::string v[] = {"a", "bb"}; std::stable_sort(v, v + 2, Shorter); }  // Function stops: std::stable_sort
TEST(Wrong, Operator) { std::vector<Job> v{{1}, {2}, {3}}; std::nth_element(v.begin(), v.begin() + 1, v.end()); }  // Operator stops: before itself
TEST(Wrong, Projected) { std::vector<Point> v{{1, 2}, {2, 1}}; std::ranges::sort(v, AtLeast(), &Point::x); }  // Projected stops: before itself
TEST(Wrong, EitherKey) { Point v[] = {{1, 2}, {2, 1}}; std::sort(v, v + 2, [](Point a, Point b) { return a.x < b.x || a.y < b.y; }); }  // EitherKey stops: element 0 before element 1, and also after it
TEST(Wrong, BothKeys) { Point v[] = {{1, 1}, {0, 5}, {2, 2}}; std::sort(v, v + 3, [](Point a, Point b) { return a.x < b.x && a.y < b.y; }); }  // BothKeys stops: takes element 1 as equal to both
TEST(Wrong, Circle) { int v[] = {0, 1, 2}; std::sort(v, v + 3, [](int a, int b) { return (a + 1) % 3 == b; }); }  // Circle stops: contradict

struct Right : testing::Test { int member = 0; Numbers many = Numbers(1024); Right() { std::iota(many.begin(), many.end(), 0); } };

TEST_F(Right, LoneNull) { int* v[] = {nullptr}; std::sort(v, v + 1, [](int* a, int* b) { return *a < *b; }); EXPECT_FALSE(v[0]); }
TEST_F(Right, AtCompileTime) { constexpr int first = [] { int v[] = {1, 2}; std::sort(v, v + 2, [](int a, int b) { return a > b; }); return *std::lower_bound(v, v + 2, 2, std::greater<>()); }(); EXPECT_EQ(first, 2); }
