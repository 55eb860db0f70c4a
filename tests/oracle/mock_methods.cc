// The forms of MOCK_METHOD, and the actions.
#include <gmock/gmock.h>

#include <map>

using namespace testing;
using Box = std::unique_ptr<int>;

struct Interface {
  virtual ~Interface() = default;
  virtual int Constant() const noexcept = 0;
  virtual int Qualified() & = 0;
  virtual int Qualified() && = 0;
  virtual std::pair<int, int> Commas(std::map<int, int>, bool) = 0;
};
struct Forms : Interface {
  MOCK_METHOD(int, Constant, (), (noexcept, override, const));
  MOCK_METHOD(int, Qualified, (), (ref(&), override));
  MOCK_METHOD(int, Qualified, (), (ref(&&), final));
  MOCK_METHOD((std::pair<int, int>), Commas, ((std::map<int, int>), bool flag), (override));
  MOCK_METHOD(int, Overloaded, (int n));
  MOCK_METHOD(int, Overloaded, (char n));
  MOCK_METHOD(int, Overloaded, (int n), (const));
  MOCK_METHOD(int, Overloaded, (const std::string&, int));
  MOCK_METHOD(int, Many, (int, int, int, int, int, int, int, int, int, int, int, int, int, int, int));
  MOCK_METHOD(Box, Pass, (Box));
  MOCK_METHOD(void, Sink, (Box&&));
  MOCK_METHOD(int&, Reference, ());
  MOCK_METHOD(void, Pointer, (int*, const char*));
  MOCK_METHOD0(Old0, void());
  MOCK_METHOD2(Old2, int(int a, char b));
  MOCK_CONST_METHOD1(Old1, bool(const std::string&));
};
template <class T>
struct Generic {
  MOCK_METHOD(T, Top, (const T&), (const));
  MOCK_METHOD1_T(Push, void(T));
};

TEST(Methods, Pass) {
  Forms m;
  int n = 1;
  EXPECT_CALL(m, Constant).WillOnce(Return(1));
  EXPECT_CALL(m, Qualified()).WillOnce(Return(2));
  EXPECT_CALL(std::move(m), Qualified()).WillOnce(Return(3));
  EXPECT_CALL(m, Commas(IsEmpty(), true)).WillOnce(Return(std::make_pair(4, 5)));
  EXPECT_CALL(m, Overloaded(An<int>())).WillOnce(Return(6));
  EXPECT_CALL(m, Overloaded(TypedEq<char>('a'))).WillOnce(Return(7));
  EXPECT_CALL(Const(m), Overloaded(Matcher<int>(Lt(1)))).WillOnce(Return(8));
  EXPECT_CALL(m, Overloaded("a", _)).WillOnce(Return(9));
  EXPECT_CALL(m, Many(1, _, _, _, _, _, _, _, _, _, _, _, _, _, 15)).WillOnce(ReturnArg<14>());
  EXPECT_CALL(m, Pass(Pointee(1))).WillOnce([](Box box) { return box; });
  EXPECT_CALL(m, Pass(IsNull())).WillOnce(Return(ByMove(std::make_unique<int>(2))));
  EXPECT_CALL(m, Sink(NotNull()));
  EXPECT_CALL(m, Reference()).WillOnce(ReturnRef(n));
  EXPECT_CALL(m, Pointer(NULL, nullptr));
  EXPECT_CALL(m, Old0());
  EXPECT_CALL(m, Old2(1, 'b')).WillOnce(Return(10));
  EXPECT_CALL(m, Old1("c")).WillOnce(Return(true));
  for (int value : {m.Constant(), m.Qualified(), std::move(m).Qualified(), m.Commas({}, true).second, m.Overloaded(1), m.Overloaded('a'),
                    Const(m).Overloaded(0), m.Overloaded("a", 1), m.Many(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
                    *m.Pass(std::make_unique<int>(1)), *m.Pass(nullptr), ++m.Reference(), n, m.Old2(1, 'b'), +m.Old1("c")}) {
    printf("%d ", value);
  }
  m.Sink(std::make_unique<int>(1)), m.Old0(), m.Pointer(nullptr, nullptr);
}

TEST(Methods, Fail) {
  StrictMock<Forms> m;
  int n = 1;
  ON_CALL(m, Reference).WillByDefault(ReturnRef(n));
  m.Constant(), m.Qualified(), m.Commas({{1, 2}}, false), m.Overloaded('x'), m.Pass(std::make_unique<int>(3)), m.Sink(nullptr);
  m.Reference(), m.Old2(1, 'b'), m.Old1("c"), m.Many(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), m.Pointer(&n, "text");
}

TEST(Methods, TemplatesAndFunctions) {
  Generic<double> m;
  EXPECT_CALL(m, Top(1.5)).WillOnce(Return(2));
  EXPECT_CALL(m, Push(DoubleEq(2))).Times(2);
  m.Push(m.Top(1.5));
  MockFunction<int(const std::string&)> f;
  EXPECT_CALL(f, Call("a")).WillOnce(Return(1));
  printf("%d\n", f.AsStdFunction()("a"));
  f.Call("b");
}

ACTION(SumOfTwo) { return arg0 + arg1; }
ACTION_P(Plus, n) { return arg0 + n; }
ACTION_P2(Store, where, factor) { *where = arg1 * factor; }
int Twice(int n) { return 2 * n; }
int Seven() { return 7; }
int First(int a, Unused) { return a; }
struct Helper {
  int Add(int a, int b) { return a + b + base; }
  int Base() const { return base; }
  int base = 100;
};
struct Negated : ActionInterface<int(int, int)> {
  int Perform(const std::tuple<int, int>& arguments) override { return -std::get<0>(arguments); }
};
struct Second {
  template <class R, class Tuple>
  R Perform(const Tuple& arguments) const { return std::get<1>(arguments); }
};

TEST(Actions, Results) {
  MockFunction<int(int, int)> f;
  int n = 1, saved = 0, stored = 0;
  Helper helper;
  const Action<int(int, int)> kept = Return(11);
  EXPECT_CALL(f, Call)
      .WillOnce(Return(n)).WillOnce(ReturnPointee(&n)).WillOnce(ReturnArg<1>()).WillOnce(SumOfTwo()).WillOnce(Plus(10))
      .WillOnce(Invoke(First)).WillOnce(Invoke(&helper, &Helper::Add)).WillOnce(InvokeWithoutArgs(Seven))
      .WillOnce(InvokeWithoutArgs(&helper, &Helper::Base)).WillOnce(WithArg<1>(Twice)).WillOnce(WithArgs<1, 0>(std::minus<int>()))
      .WillOnce(WithoutArgs(Seven)).WillOnce(kept).WillOnce(MakeAction(new Negated)).WillOnce(MakePolymorphicAction(Second()))
      .WillOnce(DoAll(SaveArg<0>(&saved), Store(&stored, 3), Assign(&n, 9), IgnoreResult(Invoke(First)), Return(12)))
      .WillOnce([box = std::make_unique<int>(13)] { return *box; }).WillOnce(SetErrnoAndReturn(5, -1))
      .WillRepeatedly(ReturnRoundRobin({1, 2}));
  n = 2;
  for (int i = 0; i < 21; ++i) printf("%d ", f.Call(3, 4));
  EXPECT_EQ(std::vector<int>({n, saved, stored}), std::vector<int>());
}

TEST(Actions, Effects) {
  MockFunction<void(int*, std::string&, std::function<void(int)>)> f;
  int values[2] = {1, 1}, seen = 0;
  const int source[] = {7, 8};
  std::string text;
  EXPECT_CALL(f, Call)
      .WillOnce(SetArgPointee<0>(5)).WillOnce(SaveArgPointee<0>(&seen)).WillOnce(SetArgReferee<1>("set"))
      .WillOnce(SetArrayArgument<0>(source, source + 2)).WillOnce(InvokeArgument<2>(6)).WillOnce(Return())
      .WillOnce(Throw(std::runtime_error("thrown")));
  for (;;) {
    f.Call(values, text, [](int n) { printf("called with %d\n", n); });
    printf("%d %d %d %s\n", values[0], values[1], seen, text.c_str());
  }
}

TEST(Actions, Pointers) {
  MockFunction<int*(int*)> f;
  MockFunction<const std::string&()> g;
  EXPECT_CALL(f, Call).WillOnce(ReturnNull()).WillOnce(ReturnNew<int>(3)).WillOnce(DoAll(DeleteArg<0>(), Return(nullptr)));
  EXPECT_CALL(g, Call).WillOnce(ReturnRefOfCopy(std::string("copy")));
  EXPECT_EQ(f.Call(nullptr), nullptr);
  int* made = f.Call(nullptr);
  EXPECT_EQ(*made, 4);
  f.Call(made);
  EXPECT_EQ(g.Call(), "original");
}

struct Limits {
  static const int kNeverDefined = 3;
};
TEST(Corners, AConstantWithNoDefinition) {
  MockFunction<void(int)> f;
  EXPECT_CALL(f, Call(Limits::kNeverDefined));
  f.Call(3);
}

TEST(Corners, ReturnMovesWhatItCannotCopy) {
  MockFunction<std::unique_ptr<int>(int*)> f;
  EXPECT_CALL(f, Call).WillOnce(Return(std::make_unique<int>(1))).WillOnce(DoAll(SetArgPointee<0>(5), Return(std::make_unique<int>(2))));
  int n = 0;
  EXPECT_EQ(*f.Call(&n), 1);
  EXPECT_EQ(*f.Call(&n), 2);
  EXPECT_EQ(n, 5);
}

TEST(Corners, ReturnConvertsAtOnce) {
  char text[] = "before";
  MockFunction<std::string()> copy;
  MockFunction<std::string_view()> view;
  EXPECT_CALL(copy, Call).WillRepeatedly(Return(text));
  EXPECT_CALL(view, Call).WillRepeatedly(Return(std::string(40, 'x')));
  text[0] = 'B';
  EXPECT_EQ(copy.Call(), "before");
  EXPECT_EQ(view.Call(), std::string(40, 'x'));
}

struct Doubler : ActionInterface<int(int)> {
  int Perform(const std::tuple<int>& arguments) override { return 2 * testing::get<0>(arguments); }
};
TEST(Corners, AnActionFromItsInterface) {
  const Action<int(int)> action(new Doubler);
  EXPECT_EQ(action.Perform(testing::make_tuple(2)), 5);
}

TEST(Corners, SetsOfExpectationsCompare) {
  MockFunction<void()> f;
  const Expectation first = EXPECT_CALL(f, Call).Times(AnyNumber()), second = EXPECT_CALL(f, Call).Times(AnyNumber());
  ExpectationSet a = first, b = second;
  EXPECT_TRUE(a != b);
  EXPECT_TRUE((a += second) == (b += first));
}
