// Random expectations and calls. Each test's parameter seeds a generator that is the same everywhere.
#include <gmock/gmock.h>

using namespace testing;

struct Device {
  MOCK_METHOD(int, A, (int));
  MOCK_METHOD(int, B, (int));
};

struct Random : TestWithParam<int> {
  int Below(int limit) { return (state = state * 1664525u + 1013904223u) / 65536 % limit; }
  uint32_t state = GetParam() * 2654435761u;
};

TEST_P(Random, Calls) {
  NiceMock<Device> device;
  Sequence sequences[2];
  std::vector<Expectation> earlier;
  std::vector<std::pair<bool, int>> calls;
  for (int count = 1 + Below(4); count > 0; --count) {
    const bool is_a = Below(2);
    const int value = Below(3), low = Below(3);
    const Matcher<int> matchers[] = {_, Eq(value), Eq(value), Ge(value)};
    const Matcher<int> matcher = matchers[Below(4)];
    auto& expectation = is_a ? EXPECT_CALL(device, A(matcher)) : EXPECT_CALL(device, B(matcher));
    const Cardinality cardinalities[] = {Exactly(low), AtLeast(low), AtMost(low + 1), Between(low, low + 1)};
    if (Below(2)) expectation.Times(cardinalities[Below(4)]);
    for (const Sequence& sequence : sequences) {
      if (Below(3) == 0) expectation.InSequence(sequence);
    }
    if (!earlier.empty() && Below(4) == 0) expectation.After(earlier[Below(earlier.size())]);
    for (int once = Below(2) * low; once > 0; --once) expectation.WillOnce(Return(10 * count + once));
    if (Below(3) == 0) expectation.WillRepeatedly(Return(count));
    if (Below(3) == 0) expectation.RetiresOnSaturation();
    earlier.push_back(expectation);
    calls.insert(calls.end(), std::max(low, 1), {is_a, value});
  }
  if (Below(3) == 0) std::swap(calls.front(), calls[Below(calls.size())]);
  for (const auto& [is_a, value] : calls) printf("%d\n", is_a ? device.A(value) : device.B(value));
}
INSTANTIATE_TEST_SUITE_P(Seeded, Random, Range(0, 300));
