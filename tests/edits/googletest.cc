// cli/src/native/edit_tests.rs adds statements at each `// Edit.`, and tests at each `// Add.`.
#include <gmock/gmock.h>

#include "shelf.h"

struct MockShape : Shape {
  MOCK_METHOD(int, Sides, (), (const, override));
};

namespace {
int total = 0;
const int kLimit = 3;
struct Square : Shape {
  int Sides() const override { return 4; }
};
Shape* kept = nullptr;
const char* kept_word = nullptr;
}  // namespace

static int Next() {
  static int next = 0;
  return [] { return ++next; }();
}

TEST(State, IsSet) {
  total += Next() + Count() + NextOf<int>() + ++shared_count;
  static Square square;
  kept = &square;
  kept_word = "word";
  EXPECT_EQ(Label("a").text, "a");
  // Edit.
}
// Add.
TEST(State, IsShared) {
  printf("%d %d %d %d %d\n", total, Next(), Count(), NextOf<int>(), shared_count);
  printf("%p %p %s\n", static_cast<void*>(&total), static_cast<void*>(kept), kGreeting.c_str());
  EXPECT_NE(dynamic_cast<Square*>(kept), nullptr);
  EXPECT_EQ(static_cast<const void*>(kept_word), Word());
  // Edit.
}

static void ExpectSmall(int number) { EXPECT_LT(number, kLimit); }
static int Spare() { return 1; }

TEST(Lines, OfFailures) {
  SCOPED_TRACE("a trace");
  ExpectSmall(5);
  EXPECT_EQ(Spare(), 2) << "and a message";
  MockShape shape;
  EXPECT_CALL(shape, Sides());
  // Edit.
}
// Add.
TEST(Lines, OfTheUsersOwn) { printf("%d\n", __LINE__); }

TEST(Lines, OfAWarning) { int unused = 1; }

TEST(Faults, Overflow) {
  // Edit.
  int most = 2147483647;
  EXPECT_EQ(most + 1, 0);
}

TEST(Faults, OverflowInAHeader) { Add(2147483647, Twice(1)); }

TEST(Faults, PastALocal) {
  int numbers[2] = {};
  int* past = numbers + 2;
  *past = 1;
}

TEST(Faults, Leak) { new std::vector<int>(3); }

TEST(Faults, Assert) { assert(Add(1, 1) == 3); }

template <class T>
struct Typed : testing::Test {};
using Types = testing::Types<int, char>;
TYPED_TEST_SUITE(Typed, Types);

TYPED_TEST(Typed, HasABodyForEachType) {
  // Edit.
  EXPECT_EQ(sizeof(TypeParam), 1u);
}

#ifdef NEVER_DEFINED
TEST(Hidden, IsNotThere) { FAIL(); }
#endif

TEST(Last, IsTheWitness) { printf("fresh" " body"); }
