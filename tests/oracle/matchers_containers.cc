// The matchers of containers, members, pointers and holders.
#include <gmock/gmock.h>

#include <iterator>

#include <any>
#include <list>
#include <map>
#include <optional>
#include <variant>

using namespace testing;

// Each value fails once, against the matcher or its negation, so both descriptions are shown.
#define TRY(matching, other, ...) \
  EXPECT_THAT(matching, (__VA_ARGS__)); \
  EXPECT_THAT(matching, Not(__VA_ARGS__)); \
  EXPECT_THAT(other, (__VA_ARGS__)); \
  EXPECT_THAT(other, Not(__VA_ARGS__))

struct Point {
  int Sum() const { return x + y; }
  int x, y;
};
struct Base { virtual ~Base() = default; };
struct Derived : Base {};
void PrintTo(const Base&, std::ostream* out) { *out << "base"; }
void PrintTo(const Derived&, std::ostream* out) { *out << "derived"; }
MATCHER(Odd, "") { return *result_listener << "remainder " << arg % 2, arg % 2; }
using Ints = std::vector<int>;

TEST(Matchers, Elements) {
  const Ints none, one{1}, up{1, 2, 3}, down{3, 2, 1}, odd{1, 3, 3};
  const int array[] = {1, 2, 3};
  const std::vector<bool> bits{true}, off{false};
  TRY(none, up, IsEmpty());
  TRY(none, up, ElementsAre());
  TRY(one, none, ElementsAre(1));
  TRY(up, down, ElementsAre(Odd(), 2, Odd()));
  TRY(array, one, ElementsAreArray(up));
  TRY(up, odd, ElementsAreArray({1, 2, 3}));
  TRY(up, odd, ElementsAreArray(array, 3));
  TRY(bits, off, ElementsAre(true));
  TRY(down, odd, UnorderedElementsAre(1, 2, 3));
  TRY(one, up, UnorderedElementsAre(1));
  TRY(odd, up, UnorderedElementsAre(Odd(), 3, Gt(2)));
  TRY(down, Ints({4, 5, 1}), UnorderedElementsAreArray(up));
  TRY(up, one, IsSupersetOf({1, 2}));
  TRY(one, odd, IsSubsetOf({1, 3}));
  TRY(up, one, SizeIs(3));
  TRY(up, one, BeginEndDistanceIs(Gt(1)));
  TRY(up, none, Contains(Odd()));
  TRY(odd, up, Contains(3).Times(2));
  TRY(none, odd, Contains(3).Times(0));
  TRY(odd, up, Each(Odd()));
  TRY(up, Ints({1, 4}), ContainerEq(up));
  TRY(down, odd, WhenSorted(ElementsAre(1, 2, 3)));
  TRY(up, odd, WhenSortedBy(std::greater<int>(), ElementsAre(3, 2, 1)));
  TRY(up, down, Pointwise(Le(), up));
  TRY(up, one, Pointwise(Eq(), {1, 2, 3}));
  TRY(down, odd, UnorderedPointwise(Eq(), up));
  TRY(std::vector<double>{1}, std::vector<double>{2}, Pointwise(DoubleNear(0.1), {1.05}));
}

TEST(Matchers, Members) {
  const Point a{1, 2}, b{3, 4}, *null = nullptr;
  const std::map<int, int> map{{1, 3}}, other{{2, 2}};
  TRY(a, b, Field(&Point::x, 1));
  TRY(&a, null, Field("x", &Point::x, Odd()));
  TRY(a, b, Property(&Point::Sum, 3));
  TRY(&a, &b, Property("Sum", &Point::Sum, 3));
  TRY(a, b, FieldsAre(Odd(), 2));
  TRY(1, 2, ResultOf([](int n) { return -n; }, -1));
  TRY(1, 2, ResultOf("negation", [](int n) { return -n; }, -1));
  TRY(map, other, Contains(Key(Odd())));
  TRY(*map.begin(), *other.begin(), Pair(Odd(), Odd()));
  TRY(*map.begin(), std::make_pair(1, 2), Pair(_, Odd()));
  TRY(std::make_tuple(1, 2), std::make_tuple(2, 1), AllArgs(Lt()));
}

TEST(Matchers, Pointers) {
  int n = 1, m = 2;
  Derived derived;
  Base base, *is = &derived, *is_not = &base;
  TRY(&n, &m, Pointee(1));
  TRY(std::make_shared<int>(1), std::unique_ptr<int>(), Pointee(Odd()));
  TRY(&n, &m, Pointer(&n));
  TRY(n, m, Address(&n));
  TRY(is, is_not, WhenDynamicCastTo<Derived*>(NotNull()));
  TRY(*is, *is_not, WhenDynamicCastTo<const Derived&>(_));
}

TEST(Matchers, Holders) {
  using Either = std::variant<int, char>;
  TRY(std::optional<int>(1), std::optional<int>(), Optional(Odd()));
  TRY(Either(1), Either('a'), VariantWith<int>(1));
  TRY(std::any(1), std::any(2.0), AnyWith<int>(1));
}

TEST(Corners, ContainerEqOfNestedArrays) {
  const int a[2][2] = {{1, 2}, {3, 4}}, same[2][2] = {{1, 2}, {3, 4}}, other[2][2] = {{1, 2}, {3, 5}};
  EXPECT_THAT(a, ContainerEq(same));
  EXPECT_THAT(a, Not(ContainerEq(other)));
  EXPECT_THAT(std::make_tuple(a[0], 2), ContainerEq(same[0]));
  EXPECT_THAT(std::make_tuple(a[1], 2), Not(ContainerEq(other[1])));
}

namespace own {
struct Any { int held; };
template <class T>
const T* any_cast(const Any* any) { return &any->held; }
struct Metres {
  explicit Metres(int n) : n(n) {}
  int n;
};
}  // namespace own
TEST(Corners, TypesOfTheUsersOwn) {
  EXPECT_THAT(own::Any{1}, AnyWith<int>(1));
  EXPECT_THAT(3, MatcherCast<int>(Matcher<own::Metres>(Field(&own::Metres::n, 3))));
}

// Each word takes the place of the last, inside the iterator.
struct Words {
  using value_type = std::string;
  using const_iterator = std::istream_iterator<std::string>;
  using iterator = const_iterator;
  const_iterator begin() const { return const_iterator(text); }
  const_iterator end() const { return {}; }
  mutable std::istringstream text{"one two"};
};
TEST(Corners, ARangeThatIsReadOnce) {
  EXPECT_THAT(Words(), ElementsAre("one", "two"));
  EXPECT_THAT(Words(), Not(Each("two")));
}
