// A container's room beyond its size, and views of strings that have ended, marked as in tests/faults/faults.cc.
// Passes: 7
// Fails: 15
#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <list>
#include <memory_resource>
#include <optional>
#include <queue>
#include <sstream>

volatile int sink;

struct Badge { std::string_view name; };
Badge Print(std::string name) { return Badge{name}; }
const char* TextOf(std::string text) { const char* start = text.c_str(); return start; }

TEST(PastSize, Index) { std::vector<int> v; v.reserve(3); v[0] = 1; }  // Index stops: (in the local variable 'v') has room for it, but holds 0 elements
TEST(PastSize, Read) { std::istringstream in("WAVE"); std::vector<char> v; v.reserve(4); in.read(v.data(), 4); }  // Read stops: writes to memory out of bounds, where a container (in the local variable 'v') has room
TEST(PastSize, Transformed) { std::vector<int> a{1}, b; b.reserve(1); std::transform(a.begin(), a.end(), b.begin(), [](int n) { return n; }); }  // Transformed stops: has room but no element
TEST(PastSize, AfterClear) { std::vector<int> v{1}; int* first = v.data(); v.clear(); sink = *first; }  // AfterClear stops: an element that has been removed
TEST(PastSize, AfterPop) { std::queue<Badge> q; q.push({}); Badge& first = q.front(); q.pop(); sink = first.name.size(); }  // AfterPop stops: removed from a container (in the local variable 'q')
TEST(PastSize, AfterErase) { std::vector<int> v{1, 2}; int& last = v[1]; v.erase(v.begin()); sink = last; }  // AfterErase stops: a container has no element
TEST(PastSize, StringIndex) { std::string s; s.reserve(30); s[5] = 'a'; }  // StringIndex stops: has room for it
TEST(PastSize, StringFilled) { std::string s; s.reserve(4); memcpy(s.data(), "WAVE", 4); }  // StringFilled stops: wrote past the size of a string (in the local variable 's')

TEST(Ended, Parameter) { Badge badge = Print("Kit"); EXPECT_EQ(badge.name, "Kit"); }  // Parameter stops: the text of a string after its lifetime has ended
TEST(Ended, CString) { const char* text = TextOf("Kit"); sink = strlen(text); }  // CString stops: after its lifetime has ended
TEST(Ended, Letter) { Badge badge = Print("Kit"); if (badge.name[1] == 'i') sink = 1; }  // Letter stops: after its lifetime has ended
TEST(Ended, Optional) { std::optional<std::string> name = "Kit"; std::string_view view = *name; name.reset(); sink = view == "Kit"; }  // Optional stops: after its lifetime has ended
TEST(Ended, Copied) { Badge badge = Print("Kit"); sink = badge.name.front(); }  // Copied stops: after its lifetime has ended
TEST(Ended, Grown) { std::string s = "Kit"; std::string_view view = s; s += " from far away"; EXPECT_EQ(view, "Kit"); }  // Grown stops: a view of a string (in the local variable 's') whose text has moved
TEST(Ended, Replaced) { std::string s = "Kit"; std::string_view view = s; s = "A visitor from far away"; sink = view[0]; }  // Replaced stops: whose text has moved

template <class T>
struct Over {
  using value_type = T;
  T* buffer;
  T* allocate(size_t) { return buffer; }
  void deallocate(T*, size_t) {}
  bool operator==(const Over&) const = default;
};

TEST(Right, VectorOverTheCallersBuffer) {
  int local[8] = {};
  std::vector<int> block(8);
  for (int* buffer : {local, block.data()}) {
    std::vector<int, Over<int>> v{Over<int>{buffer}};
    v.reserve(8), v.push_back(5);
    EXPECT_EQ(buffer[0] + buffer[1], 5);
  }
}

TEST(Right, NeighboursInAnArena) {
  alignas(int) char arena[64] = {};
  std::pmr::monotonic_buffer_resource resource(arena, sizeof arena);
  std::pmr::vector<int> a({1, 2}, &resource), b({3, 4}, &resource), c({5, 6}, &resource);
  auto before = a.begin(), after = c.begin();
  b.erase(b.begin()), b.clear();
  EXPECT_EQ(*before + *after, 6);
  EXPECT_EQ(std::count(arena, arena + sizeof arena, 6), 1);
}

// Each node's value is what the size would be, if that node were the list's end.
TEST(Right, ListNodesFromAPool) {
  std::vector<char> arena(256);
  std::pmr::monotonic_buffer_resource resource(arena.data(), arena.size());
  const auto list = std::make_unique<std::pmr::list<int>>(&resource);
  for (int size = 1; size <= 3; ++size) {
    list->assign(size, size);
    EXPECT_EQ(std::count(list->begin(), list->end(), size), size);
  }
}

TEST(Right, ResizedThenFilled) {
  std::string s;
  s.reserve(20), s.resize(4);
  strcpy(s.data(), "WAVE");
  s += "s";
  EXPECT_EQ(s, "WAVEs");
  EXPECT_EQ(Print("Kit").name.size(), 3u);
  EXPECT_TRUE(Print("Kit").name == "Kit");
}

TEST(Right, ViewOfAStringThatIsShortAgain) {
  std::string s = "Kit";
  s += " from far away";
  EXPECT_EQ(std::string_view(s).back(), 'y');
  s = std::string("Bo");
  EXPECT_EQ(std::string_view(s), "Bo");
}

TEST(Right, AStringsPlaceIsUsedAgain) {
  std::optional<std::string> name;
  for (const char* text : {"Ann", "Bo"}) {
    name.reset();
    auto copy = name;
    name = text;
    EXPECT_EQ(Print(*name).name.size() + copy.has_value(), strlen(text));
  }
  alignas(std::string) char slot[sizeof(std::string)], saved[sizeof slot];
  std::destroy_at(new (slot) std::string("Kit"));
  memcpy(saved, slot, sizeof slot);
  EXPECT_EQ(*new (slot) int(7), 7);
}

#pragma clang diagnostic ignored "-Wvla-cxx-extension"
TEST(Right, AnArrayThatGrowsInALoop) {
  for (int size = 1; size < 40; ++size) {
    int scratch[size];
    std::fill_n(scratch, size, size);
    EXPECT_EQ(scratch[size - 1], size);
  }
}
