// What one test leaves behind, and how much fits. A comment `Name stops: words` says that the test of that name
// must fail at the comment's line, with those words. All others must pass.
#include <gtest/gtest.h>

#include <cstdio>
#include <fstream>
#include <list>
#include <map>

constexpr size_t kMiB = 1 << 20;
struct Node { int value; Node* next; };
int set_ups, shared_number;

Node* MakeList(int length) {
  Node* head = nullptr;
  for (int i = 0; i < length; ++i) head = new Node{i, head};
  return head;
}

void Write(const std::string& path, size_t mebibytes) {
  const std::string piece(kMiB, 'x');
  std::ofstream file(path);
  while (mebibytes-- > 0) ASSERT_TRUE(file << piece);
}

std::string FirstWordOf(const char* path) {
  std::string word;
  std::ifstream(path) >> word;
  return word;
}

TEST(Files, OneTestWritesMuch) { shared_number = 7; std::ofstream("note") << "kept"; Write("a", 40); }
TEST(Files, SoDoesTheNext) { Write("b", 40); }
TEST(Files, OneTestLeavesAllOpen) {
  for (int i = 0; i < 256; ++i) ASSERT_NE(fopen("note", "r"), nullptr) << i;
  EXPECT_EQ(fopen("note", "r"), nullptr);
}
TEST(Files, TheNextHasItsOwn) {
  for (int i = 0; i < 256; ++i) ASSERT_NE(fopen("note", "r"), nullptr) << i;
}
TEST(Files, TooManyOpen) { for (;;) ASSERT_NE(fopen("note", "r"), nullptr); }  // TooManyOpen stops: the limit is 256 open files
TEST(Files, WhatIsRemovedWhileOpenIsFreedWhenClosed) {
  for (int i = 0; i < 5; ++i) {
    std::ofstream file("passing");
    remove("passing");
    file << std::string(16 * kMiB, 'x');
  }
}
TEST(Files, SharedStateIsStillThere) { EXPECT_EQ(shared_number, 7); EXPECT_EQ(FirstWordOf("note"), "kept"); }

struct Heap : testing::Test { static void SetUpTestSuite() { ++set_ups; } };
TEST_F(Heap, Leaks) { (new char[150 * kMiB])[0] = 1; }
TEST_F(Heap, TheNextHasRoom) {
  EXPECT_FALSE(std::ifstream("mine"));
  std::ofstream("mine") << "new";
  delete[] new char[150 * kMiB];
  EXPECT_EQ(set_ups, 1);
}
TEST_F(Heap, FilesOutlastThat) { EXPECT_EQ(FirstWordOf("note"), "kept"); }
TEST_F(Heap, LostStateIsExplained) { EXPECT_EQ(shared_number, 7); }  // LostStateIsExplained stops: Heap.Leaks left 150 MiB
TEST_F(Heap, LeaksLess) { (new char[50 * kMiB])[0] = 1; }
TEST_F(Heap, OneLargeRequestStillFits) { delete[] new char[250 * kMiB]; }
TEST_F(Heap, Greedy) { for (;;) (new char[10 * kMiB])[0] = 1; }  // Greedy stops: the limit is 256 MiB

TEST(SmallBlocks, FortyMegabytesFit) {
  long long sum = 0;
  for (Node* node = MakeList(5'000'000); node; delete std::exchange(node, node->next)) sum += node->value;
  EXPECT_EQ(sum, 5'000'000LL * 4'999'999 / 2);
  delete[] new char[200 * kMiB];
}

// With so many blocks, the small ones lie close together.
struct AmongMany : testing::Test { Node* many = MakeList(300'000); };
TEST_F(AmongMany, Overrun) { int* p = new int[2]; new int; p[2] = 1; }  // Overrun stops: out of bounds
TEST_F(AmongMany, UseAfterDelete) { Node* p = MakeList(1); delete p; MakeList(99); p->value = 1; }  // UseAfterDelete stops: has been deleted
TEST_F(AmongMany, DoubleDelete) { int* p = new int; delete p; delete p; }  // DoubleDelete stops: double free
TEST_F(AmongMany, WrongDelete) { int* p = new int[3]; delete p; }  // WrongDelete stops: new[]
TEST_F(AmongMany, Unset) { int* p = new int; if (*p) puts("set"); }  // Unset stops: never set
TEST_F(AmongMany, ContainersWork) {
  std::list<std::string> words(1000, std::string(20, 'x'));
  std::map<int, std::vector<int>> rows;
  for (int i = 0; i < 5000; ++i) rows[i % 100].push_back(i);
  EXPECT_EQ(*std::next(words.begin(), 999), std::string(20, 'x'));
  EXPECT_EQ(rows[99].back(), 4999);
}

// Passes: 13
// Fails: 8
// Prints: Heap.Leaks left 150 MiB of the heap in use. It starts again in a fresh instance.
