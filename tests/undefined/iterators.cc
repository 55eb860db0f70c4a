// Iterators that are invalidated, of another container or outside their own, marked as in tests/faults/faults.cc.
// Passes: 9
// Fails: 70
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

using Vector = std::vector<int>;
using List = std::list<int>;
using Deque = std::deque<int>;
using Map = std::map<int, int>;
using Table = std::unordered_map<int, int>;

volatile int sink;

Vector Numbers() { return {1, 2, 2, 3, 5}; }
Vector Roomy() { Vector v = Numbers(); v.reserve(20); return v; }
struct Student { std::string name; };
struct Cursor { Vector::iterator at; };

TEST(Invalidated, EraseInLoop) { Vector v = Numbers(); for (auto it = v.begin(); it != v.end(); ++it) if (*it == 2) v.erase(it); }  // EraseInLoop stops: an iterator (the local variable 'it') that erase has invalidated, by changing its container (in the local variable 'v')
TEST(Invalidated, EraseAndStep) { Vector v = Numbers(); for (auto it = v.begin(); it != v.end();) v.erase(it++); }  // EraseAndStep stops: erase has invalidated
TEST(Invalidated, EraseInRangeFor) { Vector v = Numbers(); for (int n : v) if (n == 1) v.erase(v.begin()); }  // EraseInRangeFor stops: This loop goes on with an iterator that erase
TEST(Invalidated, KeptEnd) { Vector v = Numbers(); for (auto it = v.begin(), end = v.end(); it != end;) it = v.erase(it); }  // KeptEnd stops: 'end') that erase
TEST(Invalidated, ErasedTwice) { Vector v = Numbers(); auto a = v.begin(), b = a + 2; v.erase(a); v.erase(b); }  // ErasedTwice stops: 'b') that erase
TEST(Invalidated, Passed) { Vector v = Numbers(); auto it = v.begin() + 1; v.erase(it); it = std::find(it, v.end(), 2); }  // Passed stops: erase has invalidated
TEST(Invalidated, PassedToOwn) { Vector v = Numbers(); auto it = v.begin(); v.erase(it); [](Vector::iterator at) { sink = *at; }(it); }  // PassedToOwn stops: erase has invalidated
TEST(Invalidated, Global) { Vector v = Numbers(); static Vector::iterator place; place = v.begin(); v.erase(place); sink = *place; }  // Global stops: erase has invalidated
TEST(Invalidated, Saved) { Vector v = Numbers(); std::vector<Vector::iterator> all{v.begin(), v.begin() + 1}; for (auto it : all) v.erase(it); }  // Saved stops: erase has invalidated
TEST(Invalidated, Member) { Vector v = Numbers(); auto cursor = std::make_unique<Cursor>(v.begin() + 1); v.erase(v.begin()); sink = *cursor->at; }  // Member stops: erase has invalidated
TEST(Invalidated, Backwards) { Vector v = Numbers(); for (auto it = v.rbegin(); it != v.rend(); ++it) if (*it == 3) v.erase(std::next(it).base()); }  // Backwards stops: erase has invalidated
TEST(Invalidated, Inserted) { Vector v = Roomy(); auto it = v.begin() + 2; v.insert(v.begin(), 0); sink = *it; }  // Inserted stops: insert has invalidated
TEST(Invalidated, InsertedAndGrown) { Vector v = Numbers(); auto it = v.begin(); v.insert(v.end(), 0); sink = it[1]; }  // InsertedAndGrown stops: insert has invalidated
TEST(Invalidated, Pushed) { std::vector<Student> v(1); auto it = v.begin(); v.push_back({"Ann"}); sink = it->name.size(); }  // Pushed stops: push_back has invalidated
TEST(Invalidated, PoppedAndPushed) { Vector v = Numbers(); auto it = v.end() - 1; v.pop_back(); v.push_back(1); sink = *it; }  // PoppedAndPushed stops: pop_back has invalidated
TEST(Invalidated, Cleared) { Vector v = Numbers(); auto it = v.begin(); v.clear(); v.push_back(1); sink = *it; }  // Cleared stops: clear has invalidated
TEST(Invalidated, Assigned) { Vector v = Numbers(); auto it = v.begin(); v.assign(2, 7); sink = *it; }  // Assigned stops: assign has invalidated
TEST(Invalidated, Resized) { Vector v = Numbers(); auto it = v.begin(); v.resize(50); sink = *(it + 1); }  // Resized stops: resize has invalidated
TEST(Invalidated, Reserved) { Vector v = Numbers(); auto it = v.begin(); v.reserve(50); sink = it - v.begin(); }  // Reserved stops: reserve has invalidated
TEST(Invalidated, OfTemporary) { auto it = Numbers().begin(); sink = *it; }  // OfTemporary stops: 'it') into a container's storage that has been deleted
TEST(Invalidated, StringErased) { std::string s = "a  b"; for (auto it = s.begin(); it != s.end(); ++it) if (*it == ' ') s.erase(it); }  // StringErased stops: erase has invalidated
TEST(Invalidated, ShortStringGrown) { std::string s = "abcdefgh"; for (char c : s) s += c; }  // ShortStringGrown stops: append has invalidated
TEST(Invalidated, StringAppended) { std::string s = "abc"; auto it = s.begin(); s += " and a good deal more"; sink = *it; }  // StringAppended stops: append has invalidated
TEST(Invalidated, DequePushed) { Deque d{1, 2}; for (int n : d) if (n == 1) d.push_back(3); }  // DequePushed stops: push_back has invalidated
TEST(Invalidated, DequePushedInFront) { Deque d{1, 2}; auto it = d.begin(); d.push_front(3); sink = *it; }  // DequePushedInFront stops: push_front has invalidated
TEST(Invalidated, DequeInserted) { Deque d{1, 2, 3}; auto it = d.begin(); d.insert(it + 2, 3); sink = *it; }  // DequeInserted stops: insert has invalidated
TEST(Invalidated, DequeErased) { Deque d{1, 2, 3, 4}; auto it = d.begin() + 3; d.erase(d.begin() + 1); sink = *it; }  // DequeErased stops: erase has invalidated
TEST(Invalidated, ListErased) { List l{1, 2}; for (auto it = l.begin(); it != l.end(); ++it) l.erase(it); }  // ListErased stops: 'it') whose element has been erased
TEST(Invalidated, MapErased) { Map m{{1, 1}, {2, 2}}; for (auto& [key, n] : m) m.erase(key); }  // MapErased stops: This loop goes on with an iterator whose element has been erased
TEST(Invalidated, TableErased) { Table t{{1, 1}}; auto it = t.begin(); t.clear(); sink = it->second; }  // TableErased stops: has been erased
TEST(Invalidated, ForwardListErased) { std::forward_list<int> l{1}; auto it = l.begin(); l.pop_front(); sink = *it; }  // ForwardListErased stops: has been erased
TEST(Invalidated, RehashInRangeFor) { Table t{{1, 1}, {2, 2}}; for (auto& [k, n] : t) if (k < 3) for (int i = 0; i < 50; ++i) t[100 * k + i] = n; }  // RehashInRangeFor stops: This loop goes on with an iterator that a rehash has invalidated
TEST(Invalidated, Rehashed) { Table t{{1, 1}}; auto it = t.find(1); t.reserve(100); t.erase(it); }  // Rehashed stops: a rehash has invalidated
TEST(Invalidated, LateInALongTest) { Vector v(200'000); for (int n : v) sink = n; auto it = v.begin(); v.erase(it); ++it; }  // LateInALongTest stops: erase has invalidated

TEST(Foreign, VectorErase) { Vector a = Numbers(), b = a; b.erase(a.begin()); }  // VectorErase stops: erase on one container (in the local variable 'b') with an iterator of another (in the local variable 'a')
TEST(Foreign, VectorInsert) { Vector a = Numbers(), b; b.insert(a.end(), 1); }  // VectorInsert stops: insert on one container
TEST(Foreign, StringErase) { std::string a = "ab", b = a; b.erase(a.begin()); }  // StringErase stops: of another (in the local variable 'a')
TEST(Foreign, DequeErase) { Deque a{1}, b = a; b.erase(a.begin()); }  // DequeErase stops: erase on one container
TEST(Foreign, ListErase) { List a{1, 2, 3}, b = a; b.erase(a.begin()); }  // ListErase stops: (in the local variable 'b') with an iterator of another (in the local variable 'a')
TEST(Foreign, ListSplice) { List a{1}, b{2}, c{3}; a.splice(a.end(), b, c.begin()); }  // ListSplice stops: splice on one container
TEST(Foreign, MapErase) { Map a{{1, 1}}, b = a; b.erase(a.find(1)); }  // MapErase stops: of another (in the local variable 'a')
TEST(Foreign, MapHint) { Map a{{1, 1}}, b; b.insert(a.end(), {2, 2}); }  // MapHint stops: insert on one container
TEST(Foreign, TableErase) { Table a{{1, 1}}, b = a; b.erase(a.find(1)); }  // TableErase stops: erase on one container
TEST(Foreign, ForwardListInsert) { std::forward_list<int> a{1}, b{2}; b.insert_after(a.begin(), 3); }  // ForwardListInsert stops: insert on one container
TEST(Foreign, Range) { Vector a = Numbers(), b = a; sink = std::accumulate(a.begin(), b.end(), 0); }  // Range stops: two different containers
TEST(Foreign, Temporaries) { Vector v(Numbers().begin(), Numbers().end()); }  // Temporaries stops: two different containers
TEST(Foreign, Distance) { Vector a = Numbers(), b = a; sink = a.end() - b.begin(); }  // Distance stops: two different containers
TEST(Foreign, MapEndOfOther) { Map a{{1, 1}}, b; sink = a.find(2) != b.end(); }  // MapEndOfOther stops: the local variable 'a' and the local variable 'b'
TEST(Foreign, ListEndOfOther) { List a{1}, b{2}; sink = a.begin() == b.end(); }  // ListEndOfOther stops: two different containers

TEST(Range, VectorEnd) { Vector v = Numbers(); auto it = std::find(v.begin(), v.end(), 9); sink = *it; }  // VectorEnd stops: an end() iterator (the local variable 'it')
TEST(Range, EmptyVector) { Vector v; sink = *std::max_element(v.begin(), v.end()); }  // EmptyVector stops: of an empty container
TEST(Range, EverySecond) { Vector v = Numbers(); for (auto it = v.begin(); it < v.end(); it += 2) sink = *it; }  // EverySecond stops: past the end()
TEST(Range, Downwards) { Vector v = Numbers(); for (auto it = v.end() - 1; it >= v.begin(); --it) sink = *it; }  // Downwards stops: before the begin()
TEST(Range, SpanPastEnd) { int a[2] = {}; std::span<int> s(a); sink = s.begin() + 3 == s.end(); }  // SpanPastEnd stops: past the end()
TEST(Range, VectorErasesEnd) { Vector v = Numbers(); v.erase(v.end()); }  // VectorErasesEnd stops: erases the end()
TEST(Range, VectorReversed) { Vector v = Numbers(); v.erase(v.end(), v.begin()); }  // VectorReversed stops: comes after its last
TEST(Range, CopyReversed) { Vector v = Numbers(), w(v.end(), v.begin()); }  // CopyReversed stops: comes after its last
TEST(Range, InsertsItself) { Vector v = Numbers(); v.insert(v.end(), v.begin(), v.end()); }  // InsertsItself stops: into itself
TEST(Range, ListOnTheHeap) { auto lists = std::vector<List>(2, List{4, 5}); sink = *lists[0].end(); }  // ListOnTheHeap stops: end() iterator
TEST(Range, ListReversed) { List l{1, 2, 3}; l.erase(std::next(l.begin()), l.begin()); }  // ListReversed stops: comes after its last
TEST(Range, ListPastEnd) { List l{1}; auto it = l.end(); ++it; }  // ListPastEnd stops: past the end() of its container (in the local variable 'l')
TEST(Range, ListBeforeBegin) { List l{1}; sink = *std::prev(l.begin()); }  // ListBeforeBegin stops: before the begin()
TEST(Range, ListErasesEnd) { List l{1}; l.erase(l.end()); }  // ListErasesEnd stops: erases the end()
TEST(Range, MapPastEnd) { Map m{{1, 1}}; auto it = m.begin(); std::advance(it, 2); }  // MapPastEnd stops: past the end()
TEST(Range, MapBeforeBegin) { Map m{{1, 1}, {2, 2}}; auto it = m.lower_bound(0); --it; }  // MapBeforeBegin stops: before the begin()
TEST(Range, EmptySet) { std::set<int> s; sink = *s.rbegin(); }  // EmptySet stops: before the begin()
TEST(Range, MapErasesEnd) { Map m{{1, 1}}; m.erase(m.find(2)); }  // MapErasesEnd stops: erases the end()
TEST(Range, TableErasesEnd) { Table t{{1, 1}}; t.erase(t.find(2)); }  // TableErasesEnd stops: erases the end()
TEST(Range, TableEnd) { Table t{{1, 1}}; sink = t.find(2)->second; }  // TableEnd stops: end() iterator
TEST(Range, Unattached) { Map::iterator it; sink = it->second; }  // Unattached stops: belongs to no container

TEST(Right, EraseInLoops) {
  Vector v = Numbers();
  for (auto it = v.begin(); it != v.end();) it = *it == 2 ? v.erase(it) : it + 1;
  for (int n : v) if (n == 3) { v.erase(v.begin() + 1); break; }
  for (auto it = v.rbegin(); it != v.rend();) if (*it == 5) it = std::make_reverse_iterator(v.erase(std::next(it).base())); else ++it;
  EXPECT_EQ(v, Vector{1});
  Map m{{1, 1}, {2, 2}};
  for (auto it = m.begin(); it != m.end();) m.erase(it++);
  Table t{{1, 1}, {2, 2}};
  for (auto it = t.begin(); it != t.end();) t.erase(it++);
  Deque d{1, 2, 3, 4};
  for (auto it = d.begin(); it != d.end();) it = *it % 2 ? it + 1 : d.erase(it);
  std::string s = "a  b";
  for (auto it = s.begin(); it != s.end();) it = *it == ' ' ? s.erase(it) : it + 1;
  EXPECT_EQ(m.size() + t.size() + d.size() + s.size(), 4u);
}

TEST(Right, BeforeTheChange) {
  Vector v = Roomy();
  auto first = v.begin(), second = first + 1;
  v.erase(second + 1), v.insert(second + 1, 7), v.push_back(8), v.pop_back(), v.resize(3), v.erase(first, first), v.reserve(4);
  EXPECT_EQ(*first + *second, 3);
  Deque d{1, 2, 3};
  auto middle = d.begin() + 1;
  d.pop_front(), d.erase(d.end() - 1);
  EXPECT_EQ(*middle, 2);
}

TEST(Right, InvalidButUnused) {
  Vector v = Numbers();
  struct { int* first; Vector::iterator at; } kept{v.data(), v.begin()};
  v.erase(v.begin());
  auto copy = kept;
  copy.at = v.begin();
  EXPECT_EQ(*copy.at, *copy.first);
  std::fill_n(std::inserter(v, v.begin()), 20, 1);
  EXPECT_EQ(v.size(), 24u);
}

int FirstOf(Vector& v, Vector::iterator at) { return *at + *v.begin(); }

TEST(Right, PassedAfterItIsSetAgain) {
  Vector v = Numbers();
  for (auto it = v.begin(); v.size() > 1; it = v.begin()) {
    EXPECT_EQ(FirstOf(v, it), 2 * *std::find(it, v.end(), v[0]));
    v.erase(it);
  }
}

TEST(Right, IteratorsFollowTheirElements) {
  Vector a = Numbers(), b;
  auto it = a.begin();
  a.swap(b), a.assign(9, 9);
  Vector c = std::move(b);
  b.clear();
  EXPECT_EQ(*c.erase(it), 2);
  List l{1, 2, 3}, other;
  auto node = l.begin();
  other.splice(other.end(), l, node), l.sort(), l.reverse(), l.remove(3), l.merge(other, std::greater<>());
  l.splice(l.begin(), l, node);
  EXPECT_EQ(*l.erase(node), 2);
  Map m{{1, 1}, {2, 2}}, n;
  auto entry = m.find(2);
  n.insert(m.extract(1)), n.merge(m), m.swap(n);
  EXPECT_TRUE(m.erase(entry) == m.end());
}

TEST(Right, ReferencesStay) {
  Table t{{1, 1}};
  struct { int* value; } kept{&t[1]};
  for (int i = 2; i < 50; ++i) t[i] = i;
  t.reserve(100);
  auto it = t.find(1);
  for (int i = 50; i < 100; ++i) t[i] = i;
  EXPECT_EQ(&it->second, kept.value);
  std::deque<std::string> words{"ab"};
  for (char letter : words.front()) words.push_back({letter});
  EXPECT_EQ(words.back(), "b");
}

TEST(Right, ViewsOfWhatStays) {
  Vector v = Numbers();
  for (int n : std::span(v).first(4)) if (v.size() == 5) { sink = n; v.pop_back(); }
  std::vector<std::array<int, 2>> rows(3);
  for (int n : rows[0]) { sink = n; rows.pop_back(); }
  EXPECT_EQ(std::to_address(rows[0].end()) - &*rows[0].begin(), 2);
  std::string_view text = "one two", word = text.substr(4);
  EXPECT_EQ(word.begin() - text.begin(), 4);
}

TEST(Right, AThrowLeavesThemValid) {
  struct Fussy { explicit Fussy(int n) : n(n) { if (n < 0) throw n; } int n; };
  std::vector<Fussy> v(1, Fussy(1));
  auto it = v.begin();
  EXPECT_ANY_THROW(v.emplace_back(-1));
  EXPECT_EQ(it->n, 1);
}

struct Incomplete;
bool AreSame(std::vector<Incomplete>::iterator a, std::vector<Incomplete>::iterator b) { return a == b; }

constexpr int SumOfTheRest() {
  Vector v{1, 2, 3};
  v.erase(v.begin()), v.insert(v.begin(), 4), v.push_back(5);
  std::string s = "ab";
  s.erase(s.begin());
  return std::accumulate(v.begin(), v.end(), int(s.size()));
}

TEST(Right, AtCompileTime) {
  static_assert(SumOfTheRest() == 15);
  EXPECT_TRUE(AreSame({}, {}));
}
