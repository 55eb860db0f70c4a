// Work that takes far longer than its few instructions suggest. Each of the first tests does what takes a laptop
// well over five times the limit, so it must time out, as the comment `Name stops: words` says. The rest must pass.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <numeric>

constexpr size_t kMiB = 1 << 20;
struct Mock { MOCK_METHOD(void, Take, (int)); };

TEST(Slow, LargeTable) {
  auto* table = static_cast<unsigned*>(calloc(16 * kMiB, 4));
  for (unsigned i = 0, at = 1; i < 300'000'000; ++i) at = at * 1664525 + 1013904223 + table[at >> 8]++;  // LargeTable stops: timed out
}
TEST(Slow, Filling) { char* p = new char[64 * kMiB]; for (int i = 0; i < 5000; ++i) memset(p, i, 64 * kMiB); }  // Filling stops: timed out
TEST(Slow, LargeBlocks) { for (int i = 0; i < 50'000; ++i) delete[] new char[32 * kMiB]; }  // LargeBlocks stops: timed out
TEST(Slow, Resizing) { int f = creat("f", 0600); for (int i = 0; i < 20'000; ++i) ftruncate(f, i % 2 * 32 * kMiB); }  // Resizing stops: timed out

TEST(Quick, WalksALargeTableInOrder) {
  static int table[4000][4000];
  for (int row = 1; row < 4000; ++row) {
    for (int column = 1; column < 4000; ++column) table[row][column] = table[row - 1][column - 1] + 1;
  }
  EXPECT_EQ(table[3999][3999], 3999);
}
TEST(Quick, JumpsAboutASmallTable) {
  static unsigned table[1 << 16];
  for (unsigned i = 0, at = 1; i < 50'000'000; ++i) ++table[(at = at * 1664525 + 1013904223) >> 16];
  EXPECT_EQ(std::accumulate(std::begin(table), std::end(table), 0u), 50'000'000u);
}
TEST(Quick, MultipliesMatrices) {
  constexpr int kSize = 400;
  static double a[kSize][1000], b[kSize][1000], product[kSize][kSize];
  for (int i = 0; i < kSize; ++i) a[0][i] = b[i][0] = 1;
  for (int row = 0; row < kSize / 2; ++row) {
    for (int column = 0; column < kSize; ++column) {
      for (int i = 0; i < kSize; ++i) product[row][column] += a[row][i] * b[i][column];
    }
  }
  EXPECT_EQ(product[0][0], kSize);
}
TEST(Quick, HasALongSequence) {
  Mock mock;
  testing::InSequence sequence;
  for (int i = 0; i < 3000; ++i) EXPECT_CALL(mock, Take(i));
  for (int i = 0; i < 3000; ++i) mock.Take(i);
}

// Passes: 4
// Fails: 4
