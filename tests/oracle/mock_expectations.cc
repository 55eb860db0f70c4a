// EXPECT_CALL and ON_CALL: clauses, cardinalities, order, strictness and verification.
#include <gmock/gmock.h>

using namespace testing;

struct NoDefault { explicit NoDefault(int) {} int n = 0; };
struct Device {
  MOCK_METHOD(int, Get, (int));
  MOCK_METHOD(void, Put, (const std::string&, int));
  MOCK_METHOD(void, Both, (int, int));
  MOCK_METHOD(NoDefault, Make, ());
};
struct Mocked : Test { Device d; };

TEST_F(Mocked, Uninteresting) { d.Get(1), d.Put("a", 2); }
TEST_F(Mocked, Unsatisfied) { EXPECT_CALL(d, Get(1)); }
TEST_F(Mocked, Excessive) { EXPECT_CALL(d, Get(_)).WillOnce(Return(4)); printf("%d\n", d.Get(1)); d.Get(2); }
TEST_F(Mocked, Unexpected) { EXPECT_CALL(d, Put("a", Gt(1))); EXPECT_CALL(d, Put(_, 7)).Times(0); d.Put("b", 0); d.Put("a", 2); }
TEST_F(Mocked, NoArgumentList) { EXPECT_CALL(d, Get).Times(2); d.Get(9); }
TEST_F(Mocked, NoDefaultValue) { EXPECT_CALL(d, Make()); d.Make(); }
TEST_F(Mocked, NoDefaultValueUninteresting) { d.Make(); }

TEST_F(Mocked, Cardinalities) {
  EXPECT_CALL(d, Get(1)).Times(AtLeast(2));
  EXPECT_CALL(d, Get(2)).Times(AtMost(1));
  EXPECT_CALL(d, Get(3)).Times(Between(2, 3));
  EXPECT_CALL(d, Get(4)).Times(Exactly(3));
  EXPECT_CALL(d, Get(5)).Times(AnyNumber());
  EXPECT_CALL(d, Get(6)).Times(0);
  for (int n : {1, 2, 2, 3, 4, 5, 6}) d.Get(n);
}
TEST_F(Mocked, CardinalitiesMet) {
  EXPECT_CALL(d, Get(1)).Times(AtLeast(1));
  EXPECT_CALL(d, Get(2)).Times(AtMost(1));
  EXPECT_CALL(d, Get(3)).Times(Between(1, 3));
  d.Get(1), d.Get(3);
}
struct Even : CardinalityInterface {
  bool IsSatisfiedByCallCount(int n) const override { return n % 2 == 0; }
  bool IsSaturatedByCallCount(int) const override { return false; }
  void DescribeTo(std::ostream* out) const override { *out << "called evenly"; }
};
TEST_F(Mocked, CustomCardinality) { EXPECT_CALL(d, Get).Times(MakeCardinality(new Even)); d.Get(1); }
TEST_F(Mocked, Inferred) {
  EXPECT_CALL(d, Get(1)).WillOnce(Return(1)).WillOnce(Return(2));
  EXPECT_CALL(d, Get(2)).WillOnce(Return(1)).WillOnce(Return(2)).WillRepeatedly(Return(3));
  d.Get(1), d.Get(2);
}
TEST_F(Mocked, ActionsRunOut) { EXPECT_CALL(d, Get).Times(3).WillOnce(Return(1)); d.Get(0), d.Get(0), d.Get(0); }
TEST_F(Mocked, TooManyActions) { EXPECT_CALL(d, Get).Times(1).WillOnce(Return(1)).WillOnce(Return(2)); d.Get(0); }
TEST_F(Mocked, ClauseOrder) { EXPECT_CALL(d, Get).WillRepeatedly(Return(1)).Times(AnyNumber()); }

TEST_F(Mocked, NewestFirstAndSticky) {
  EXPECT_CALL(d, Get(_)).WillOnce(Return(1));
  EXPECT_CALL(d, Get(_)).WillOnce(Return(2));
  printf("%d\n", d.Get(0));
  printf("%d\n", d.Get(0));
}
TEST_F(Mocked, Retires) {
  EXPECT_CALL(d, Get(_)).WillOnce(Return(1)).RetiresOnSaturation();
  EXPECT_CALL(d, Get(_)).WillOnce(Return(2)).RetiresOnSaturation();
  for (int i = 0; i < 3; ++i) printf("%d\n", d.Get(0));
}
TEST_F(Mocked, InOrder) {
  InSequence order;
  EXPECT_CALL(d, Get(1)).Times(AtLeast(1));
  EXPECT_CALL(d, Get(2));
  d.Get(2), d.Get(1), d.Get(2), d.Get(1);
}
TEST_F(Mocked, Sequences) {
  Sequence a, b;
  EXPECT_CALL(d, Get(1)).InSequence(a, b);
  EXPECT_CALL(d, Get(2)).InSequence(a);
  EXPECT_CALL(d, Put).InSequence(b);
  d.Put("", 0), d.Get(1), d.Put("", 0), d.Get(2);
}
TEST_F(Mocked, After) {
  Expectation first = EXPECT_CALL(d, Get(1));
  ExpectationSet all;
  all += EXPECT_CALL(d, Get(2));
  EXPECT_CALL(d, Put).After(first, all);
  d.Get(1), d.Put("", 0), d.Get(2), d.Put("", 0);
}
TEST_F(Mocked, With) {
  EXPECT_CALL(d, Both).With(Lt()).Times(2);
  EXPECT_CALL(d, Both(0, _)).With(Args<1, 0>(Eq())).Times(AnyNumber());
  d.Both(1, 2), d.Both(0, 0), d.Both(2, 1), d.Both(0, -1);
}
TEST_F(Mocked, OnCall) {
  ON_CALL(d, Get).WillByDefault(Return(1));
  ON_CALL(d, Get(Gt(5))).WillByDefault(Return(2));
  ON_CALL(d, Both).With(Gt()).WillByDefault([] { puts("greater"); });
  printf("%d\n", d.Get(9));
  EXPECT_CALL(d, Get(0)).WillOnce(DoDefault());
  printf("%d\n", d.Get(0));
  d.Get(0), d.Both(2, 1);
}
TEST_F(Mocked, DefaultValues) {
  EXPECT_CALL(d, Get).Times(3);
  EXPECT_CALL(d, Make);
  DefaultValue<int>::Set(8);
  printf("%d %d\n", d.Get(0), DefaultValue<int>::IsSet());
  DefaultValue<int>::SetFactory([] { return 9; });
  printf("%d\n", d.Get(0));
  DefaultValue<int>::Clear();
  printf("%d %d\n", d.Get(0), DefaultValue<NoDefault>::Exists());
  DefaultValue<NoDefault>::Set(NoDefault(1));
  d.Make();
  DefaultValue<NoDefault>::Clear();
}
TEST_F(Mocked, VerifyEarly) {
  ON_CALL(d, Get).WillByDefault(Return(3));
  EXPECT_CALL(d, Put);
  printf("%d\n", Mock::VerifyAndClearExpectations(&d));
  d.Get(0);
  printf("%d\n", Mock::VerifyAndClear(&d));
  d.Get(0);
}

TEST(Strictness, Nice) { NiceMock<Device> d; d.Get(1); EXPECT_CALL(d, Get(2)).Times(0); }
TEST(Strictness, NiceStillRefuses) { NiceMock<Device> d; EXPECT_CALL(d, Get(2)).Times(0); d.Get(1); }
TEST(Strictness, Naggy) { NaggyMock<Device> d; d.Get(1); }
TEST(Strictness, Strict) { StrictMock<Device> d; d.Get(1), d.Both(1, 2); }
TEST(Strictness, StrictMet) { StrictMock<Device> d; EXPECT_CALL(d, Get); d.Get(1); }
TEST(Leak, Allowed) { auto* d = new Device; EXPECT_CALL(*d, Get); Mock::AllowLeak(d); }
