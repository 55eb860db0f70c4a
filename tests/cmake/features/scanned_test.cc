#include <gtest/gtest.h>

bool has_started;

TEST(Scanned, HasItsOwnMain) { EXPECT_TRUE(has_started); }
TEST(Scanned, fails) { EXPECT_FALSE(has_started); }

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  has_started = true;
  return RUN_ALL_TESTS();
}
