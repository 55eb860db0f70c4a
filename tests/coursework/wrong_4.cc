// Student mistakes: five with algorithm preconditions and nine with memory.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <iterator>
#include <set>
#include <string>
#include <vector>

static volatile long long sink;

namespace leaderboard {
bool better(int left, int right) { return left >= right; }
TEST(Containers, SortWithGreaterOrEqual) {
  std::vector<int> scores{40, 90, 10, 70};
  std::sort(scores.begin(), scores.end(), better);  // HERE SortWithGreaterOrEqual: better(x, x) is true
  sink = scores.front();
}
}  // namespace leaderboard

namespace grid {
struct Cell {
  int row;
  int column;
  bool operator<(const Cell& other) const { return row < other.row || column < other.column; }
};
TEST(Containers, SetKeysEachLessThanTheOther) {
  std::set<Cell> visited;
  visited.insert({1, 2});
  visited.insert({2, 1});  // HERE SetKeysEachLessThanTheOther: operator< is not asymmetric
  sink = visited.size();
}
}  // namespace grid

namespace enrolment {
bool enrolled(const std::vector<int>& ids, int id) {
  return std::binary_search(ids.begin(), ids.end(), id);  // HERE BinarySearchAfterAppend: the range is not partitioned by id
}
TEST(Containers, BinarySearchAfterAppend) {
  std::vector<int> ids{110, 205, 340, 415};
  ids.push_back(150);
  sink = enrolled(ids, 205);
}
}  // namespace enrolment

namespace friends {
TEST(Containers, IntersectionOfUnsortedLists) {
  std::vector<int> mine{9, 2, 5}, yours{2, 5, 7}, both;
  std::set_intersection(mine.begin(), mine.end(), yours.begin(), yours.end(), std::back_inserter(both));  // HERE IntersectionOfUnsortedLists: mine is not sorted
  sink = both.size();
}
}  // namespace friends

namespace triage {
TEST(Containers, PopHeapWithoutPushHeap) {
  std::vector<int> urgency{3, 1, 2};
  std::make_heap(urgency.begin(), urgency.end());
  urgency.push_back(9);
  std::pop_heap(urgency.begin(), urgency.end());  // HERE PopHeapWithoutPushHeap: the range is no longer a heap
  sink = urgency.back();
}
}  // namespace triage

namespace names {
char* duplicate(const char* text) {
  char* copy = static_cast<char*>(std::malloc(std::strlen(text)));
  std::strcpy(copy, text);  // HERE DuplicateForgetsTerminator: writes one byte past the block
  return copy;
}
TEST(Memory, DuplicateForgetsTerminator) {
  char* name = duplicate("Grace");
  sink = name[0];
  std::free(name);
}
}  // namespace names

namespace bubble {
bool ascending(const int* values, int count) {
  int descents = 0;
  for (int i = 0; i < count; ++i) descents += values[i] > values[i + 1];  // HERE NeighbourPastLocalArray: reads values[count]
  return descents == 0;
}
TEST(Memory, NeighbourPastLocalArray) {
  int values[5] = {1, 3, 5, 7, 9};
  sink = ascending(values, 5);
}
}  // namespace bubble

namespace tree {
struct Node {
  int depth;
};
TEST(Memory, ParentReferenceAfterGrowth) {
  std::vector<Node> nodes{{0}};
  Node& parent = nodes.front();
  for (int child = 0; child < 8; ++child) nodes.push_back({1});
  sink = parent.depth;  // HERE ParentReferenceAfterGrowth: the vector has freed its old storage
}
}  // namespace tree

namespace closures {
std::function<int(int)> makeTariff(int fee) {
  return [&](int items) { return items > 0 ? fee : 0; };  // HERE LambdaOutlivesParameter: fee ended with makeTariff
}
TEST(Memory, LambdaOutlivesParameter) { sink = makeTariff(3)(1); }
}  // namespace closures

namespace offers {
TEST(Memory, PointerToLoopLocal) {
  const int* cheapest = nullptr;
  for (int price : {30, 12, 25}) {
    int withPostage = price + 3;
    if (price == 12) cheapest = &withPostage;
  }
  sink = *cheapest;  // HERE PointerToLoopLocal: withPostage ended with its iteration
}
}  // namespace offers

namespace tracker {
class HighScore {
 public:
  HighScore() : games_(0) {}
  void record(int score) {
    if (score > best_) best_ = score;  // HERE ConstructorSkipsAMember: best_ was never set
    ++games_;
  }
  int games() const { return games_; }

 private:
  int games_;
  int best_;
};
TEST(Memory, ConstructorSkipsAMember) {
  HighScore* table = new HighScore;
  table->record(120);
  sink = table->games();
  delete table;
}
}  // namespace tracker

namespace reversing {
void reverseInto(char* out, const char* text) {
  std::size_t length = std::strlen(text);
  for (std::size_t i = 0; i < length; ++i) out[i] = text[length - 1 - i];
}
TEST(Memory, UnsetTerminatorReachesStrlen) {
  char* reversed = static_cast<char*>(std::malloc(32));
  reversed[31] = '\0';
  reverseInto(reversed, "stressed");
  sink = std::strlen(reversed);  // HERE UnsetTerminatorReachesStrlen: the byte after the letters was never set
  std::free(reversed);
}
}  // namespace reversing

namespace ages {
TEST(Memory, FailedParseLeavesValueUnset) {
  int age;
  std::sscanf("twenty", "%d", &age);
  sink = std::to_string(age).size();  // HERE FailedParseLeavesValueUnset: age was never set
}
}  // namespace ages

namespace polynomial {
struct Polynomial {
  explicit Polynomial(int degree) : terms(new int[degree + 1]()) {}
  ~Polynomial() { delete terms; }  // HERE ArrayReleasedWithPlainDelete: new[] needs delete[]
  int* terms;
};
TEST(Memory, ArrayReleasedWithPlainDelete) {
  Polynomial cubic(3);
  sink = cubic.terms[0];
}
}  // namespace polynomial
