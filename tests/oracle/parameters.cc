// Value-parameterised, typed and type-parameterised tests.
#include <gtest/gtest.h>

using namespace testing;

class Numbers : public TestWithParam<int> {};
TEST_P(Numbers, Odd) { EXPECT_EQ(GetParam() % 2, 1); }
TEST_P(Numbers, Small) { EXPECT_LT(GetParam(), 9); }
const int kArray[] = {5, 6};
INSTANTIATE_TEST_SUITE_P(Listed, Numbers, Values(1, 2L, 'c'));
INSTANTIATE_TEST_SUITE_P(Array, Numbers, ValuesIn(kArray));
INSTANTIATE_TEST_SUITE_P(Stepped, Numbers, Range(1, 8, 3), PrintToStringParamName());
INSTANTIATE_TEST_CASE_P(, Numbers, ValuesIn(std::vector<int>{7}));

struct Words : Test, WithParamInterface<std::string> {};
TEST_P(Words, Short) { EXPECT_LT(GetParam().size(), 3u); }
INSTANTIATE_TEST_SUITE_P(Named, Words, Values("a", "long"), [](const auto& info) { return info.param + std::to_string(info.index); });

struct Product : TestWithParam<std::tuple<bool, std::string, int>> {};
TEST_P(Product, Flag) { EXPECT_TRUE(std::get<0>(GetParam()) || std::get<2>(GetParam())); }
INSTANTIATE_TEST_SUITE_P(All, Product, Combine(Bool(), Values("x", "y"), Range(0, 2)));

struct Case { int in, out; };
struct Table : TestWithParam<Case> {};
TEST_P(Table, Doubles) { EXPECT_EQ(GetParam().in * 2, GetParam().out); }
INSTANTIATE_TEST_SUITE_P(Rows, Table, Values(Case{1, 2}, Case{2, 5}));

struct Forgotten : TestWithParam<int> {};
TEST_P(Forgotten, Never) {}
struct Testless : TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Some, Testless, Values(1));
struct Excused : TestWithParam<int> {};
TEST_P(Excused, Never) {}
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(Excused);

template <class T>
struct Sized : Test {
  using Wide = long long;
  T value{};
};
using Small = Types<char, int, std::pair<int, char>>;
TYPED_TEST_SUITE(Sized, Small);
TYPED_TEST(Sized, IsByte) { EXPECT_EQ(sizeof(this->value), 1u); }
TYPED_TEST(Sized, Fits) { EXPECT_LE(sizeof(TypeParam), sizeof(typename TestFixture::Wide)); }

struct BySize {
  template <class T>
  static std::string GetName(int) { return "Size" + std::to_string(sizeof(T)); }
};
template <class T>
struct Labelled : Test {};
TYPED_TEST_SUITE(Labelled, double, BySize);
TYPED_TEST(Labelled, Runs) {}

template <class T>
struct Contract : Test {};
TYPED_TEST_SUITE_P(Contract);
TYPED_TEST_P(Contract, Signed) { EXPECT_LT(TypeParam(-1), TypeParam(0)); }
TYPED_TEST_P(Contract, Zero) { EXPECT_EQ(TypeParam(), TypeParam(0)); }
REGISTER_TYPED_TEST_SUITE_P(Contract, Zero, Signed);
using Integers = Types<int, unsigned>;
INSTANTIATE_TYPED_TEST_SUITE_P(Mine, Contract, Integers);
INSTANTIATE_TYPED_TEST_SUITE_P(Also, Contract, short, BySize);

template <class T>
struct Unused_ : Test {};
TYPED_TEST_SUITE_P(Unused_);
TYPED_TEST_P(Unused_, Never) {}
REGISTER_TYPED_TEST_SUITE_P(Unused_, Never);

TEST(Plain, ComesFirst) {}

struct Row { const char* name; int value; };
void PrintTo(const Row& row, std::ostream* out) { *out << row.name; }
struct Rows : testing::TestWithParam<Row> {};
TEST_P(Rows, AreOne) { EXPECT_EQ(GetParam().value, 1); }
struct FreshNamer {
  std::string operator()(const testing::TestParamInfo<Row>& info) { return info.param.name + std::to_string(++calls); }
  int calls = 0;
};
INSTANTIATE_TEST_SUITE_P(Braced, Rows, testing::ValuesIn<Row>({{"one", 1}, {"two", 2}}), FreshNamer());
INSTANTIATE_TEST_SUITE_P(Deduced, Rows, testing::ValuesIn({Row{"one", 1}}));
