// A mock that is never destroyed fails the run.
#include <gmock/gmock.h>

struct Device {
  MOCK_METHOD(int, Get, ());
};

TEST(Leak, Reported) {
  auto* device = new Device;
  EXPECT_CALL(*device, Get());
}
