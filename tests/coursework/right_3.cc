// Correct programs that keep iterators and views, or sort and search in unusual ways.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <list>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace erasing {
TEST(Right, MapErasedWithPostIncrement) {
  std::map<int, int> stock{{1, 0}, {2, 5}, {3, 0}};
  const auto kept = stock.find(2);
  const auto end = stock.end();
  for (auto it = stock.begin(); it != end;) {
    if (it->second == 0) stock.erase(it++);
    else ++it;
  }
  EXPECT_TRUE(kept == stock.begin());
  EXPECT_EQ(kept->second, 5);
}
}  // namespace erasing

namespace earlier {
TEST(Right, IteratorBeforeTheChangeSurvives) {
  std::vector<int> values{1, 2, 3};
  values.reserve(8);
  auto first = values.begin();
  values.insert(first + 1, 9);
  values.erase(first + 2);
  values.push_back(values.front());
  EXPECT_EQ(*first + first[1] + first[3], 11);
}
}  // namespace earlier

namespace splicing {
TEST(Right, SplicedIteratorBelongsToItsNewList) {
  std::list<int> running{9};
  std::list<int>::iterator job;
  {
    std::list<int> waiting{1, 2, 3};
    job = std::next(waiting.begin());
    running.splice(running.end(), waiting, job);
  }
  running.sort();
  EXPECT_EQ(*job, 2);
  EXPECT_EQ(*running.erase(job), 9);
}
}  // namespace splicing

namespace swapping {
TEST(Right, IteratorFollowsSwapAndMove) {
  std::vector<int> current{1, 2, 3}, next{7};
  auto middle = current.begin() + 1;
  current.swap(next);
  std::vector<int> owner(std::move(next));
  EXPECT_EQ(*owner.erase(middle), 3);
  next.assign(2, 5);
  EXPECT_EQ(next[1], 5);
}
}  // namespace swapping

namespace rehashing {
TEST(Right, ReferenceSurvivesRehash) {
  std::unordered_map<int, int> table;
  int& first = table[0];
  for (int key = 1; key < 200; ++key) first += table[key] = 1;
  EXPECT_EQ(table.at(0), 199);
}
}  // namespace rehashing

namespace double_ended {
TEST(Right, DequeReferenceSurvivesGrowthAtBothEnds) {
  std::deque<int> line{42};
  int& original = line.front();
  for (int i = 0; i < 300; ++i) {
    line.push_front(i);
    line.push_back(i);
  }
  auto middle = line.begin() + 300;
  line.pop_front();
  EXPECT_EQ(&*middle, &original);
}
}  // namespace double_ended

namespace nodes {
TEST(Right, ExtractedNodeKeepsItsAddress) {
  std::map<int, std::string> from{{1, "one"}}, to;
  const std::string* address = &from.at(1);
  auto node = from.extract(1);
  node.key() = 10;
  to.insert(std::move(node));
  EXPECT_EQ(*address, "one");
  EXPECT_EQ(address, &to.at(10));
}
}  // namespace nodes

namespace missing_last {
bool before(double left, double right) { return !std::isnan(left) && (std::isnan(right) || left < right); }
TEST(Right, ComparatorPutsNanLast) {
  std::vector<double> times{3.5, NAN, 1.5, NAN, 2.5};
  std::sort(times.begin(), times.end(), before);
  EXPECT_EQ(times[2], 3.5);
  EXPECT_TRUE(std::isnan(times[3]));
}
}  // namespace missing_last

namespace ties {
TEST(Right, ComparatorCountsCallsAndTiesWholeBands) {
  int calls = 0;
  auto higherBand = [&calls](int left, int right) {
    ++calls;
    return !(left / 10 <= right / 10);
  };
  std::vector<int> marks{61, 75, 68, 70};
  std::stable_sort(marks.begin(), marks.end(), higherBand);
  EXPECT_TRUE((marks == std::vector<int>{75, 70, 61, 68}));
  EXPECT_GT(calls, 0);
}
}  // namespace ties

namespace partitioned {
TEST(Right, BinarySearchNeedsOnlyAPartition) {
  std::vector<int> values{3, 1, 2, 5, 9, 7, 8};
  EXPECT_TRUE(std::binary_search(values.begin(), values.end(), 5));
  EXPECT_EQ(*std::lower_bound(values.begin(), values.end(), 4), 5);
}
}  // namespace partitioned

namespace bookings {
struct Span { int from, to; };
struct Earlier {
  using is_transparent = void;
  bool operator()(Span left, Span right) const { return left.from < right.from; }
  bool operator()(Span span, int hour) const { return span.to <= hour; }
  bool operator()(int hour, Span span) const { return hour < span.from; }
};
TEST(Right, TransparentComparatorFindsEnclosingSpan) {
  std::set<Span, Earlier> booked{{14, 16}, {9, 11}};
  EXPECT_EQ(booked.find(15)->from, 14);
  EXPECT_FALSE(booked.contains(12));
}
}  // namespace bookings

namespace indirect {
TEST(Right, SetOrderedByATableThatChangesBetweenUses) {
  int distance[3] = {5, 9, 7};
  auto nearer = [&](int a, int b) { return std::pair(distance[a], a) < std::pair(distance[b], b); };
  std::set<int, decltype(nearer)> frontier({0, 1, 2}, nearer);
  frontier.erase(1);
  distance[1] = 2;
  frontier.insert(1);
  EXPECT_EQ(*frontier.begin(), 1);
}
}  // namespace indirect

namespace views {
std::size_t vowels(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return c == 'a' || c == 'e'; });
}
TEST(Right, ShortStringViewedInTimeAndReadAtItsTerminator) {
  EXPECT_EQ(vowels(std::string("ca") + "ke"), 2u);
  std::string word = "tea";
  std::string_view view = word;
  word[0] = 's';
  EXPECT_EQ(view, "sea");
  EXPECT_EQ(word[word.size()], '\0');
}
}  // namespace views

namespace regrowth {
TEST(Right, VectorShrinksThenRegrowsIntoItsCapacity) {
  std::vector<char> bytes(13, 'a');
  bytes.resize(3);
  bytes.resize(11);
  std::fill_n(bytes.data() + 3, 8, 'b');
  bytes.erase(std::remove(bytes.begin(), bytes.end(), 'a'), bytes.end());
  bytes.insert(bytes.end(), 2, bytes.front());
  EXPECT_EQ(std::string(bytes.data(), bytes.size()), "bbbbbbbbbb");
}
}  // namespace regrowth
