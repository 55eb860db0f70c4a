// Comparators that count, print or assert, marked as in tests/faults/faults.cc.
// Passes: 10
// Fails: 6
// Prints: compared once.
#include <gmock/gmock.h>

#include <cassert>

using Numbers = std::vector<int>;
volatile int sink;
struct AtLeast { bool operator()(int a, int b) const { return a >= b; } };
int IsGreater(const void* a, const void* b) { return *(const int*)a > *(const int*)b; }

TEST(Wrong, NotANumber) { std::vector<double> v{2, NAN, 1}; std::sort(v.begin(), v.end()); }  // NotANumber stops: element 1 is NaN
TEST(Wrong, Counting) { int calls = 0; Numbers v{2, 1}; std::sort(v.begin(), v.end(), [&](int a, int b) { return ++calls, a >= b; }); }  // Counting stops: before itself
TEST(Wrong, Qsort) { int v[] = {2, 1}; qsort(v, 2, sizeof(int), IsGreater); }  // Qsort stops: equal one way round
TEST(Wrong, Named) { Numbers marks{1, 2}; std::sort(marks.begin(), marks.end(), AtLeast()); }  // Named stops: those of the local variable 'marks'
TEST(Wrong, Backwards) { Numbers v{1, 2}; std::sort(v.end(), v.begin()); }  // Backwards stops: range
TEST(Wrong, Suffixes) { int v[] = {0, 1}; std::sort(v, v + 2, [](int a, int b) { std::string s = "ab"; while (s[a] == s[b]) ++a, ++b; return s[a] < s[b]; }); }  // Suffixes stops: Redgreen made this call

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
TEST_F(Right, NeverZero) { int v[] = {2, 1, 2}; qsort(v, 3, sizeof(int), [](const void* a, const void* b) { return *(const int*)a > *(const int*)b ? 1 : -1; }); EXPECT_EQ(v[0], 1); }
TEST_F(Right, Printing) { printf("compared"); std::sort(many.begin(), many.begin() + 2, [](int a, int b) { return printf(" once"), a < b; }); puts("."); EXPECT_EQ(many[0], 0); }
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
