// How values are printed.
#include <gtest/gtest.h>

#include <any>
#include <array>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <variant>

#define SHOW(...) std::cout << #__VA_ARGS__ " is " << testing::PrintToString(__VA_ARGS__) << "\n"

namespace shapes {
struct Streams { int n; };
std::ostream& operator<<(std::ostream& out, const Streams& s) { return out << "Streams" << s.n; }
struct Both : Streams {};
void PrintTo(const Both&, std::ostream* out) { *out << "PrintTo wins"; }
struct Bytes { char c[5]; };
struct Big { char c[200]; };
enum Plain { kSeven = 7 };
enum class Scoped { kOne = 1 };
}  // namespace shapes

TEST(Print, Scalars) {
  SHOW(true); SHOW(-3); SHOW(1.0 / 8); SHOW(2.5f); SHOW(1e100); SHOW(nullptr); SHOW(UINT64_MAX);
  SHOW('a'); SHOW('\0'); SHOW('\n'); SHOW('\''); SHOW('"'); SHOW('\x01'); SHOW('\xe9'); SHOW((signed char)-2);
  SHOW((unsigned char)200); SHOW(L'x'); SHOW(U'\x1F600'); SHOW(u'a'); SHOW(-(__int128)5);
  SHOW(shapes::kSeven); SHOW(shapes::Scoped::kOne);
}

TEST(Print, Strings) {
  SHOW("literal"); SHOW(std::string("q\"'\\\t\r\a?")); SHOW(std::string("a\0b", 3)); SHOW(std::string("\x01" "2"));
  SHOW(std::string("caf\xc3\xa9")); SHOW(std::string("\xff")); SHOW(std::string_view("view"));
  SHOW(std::wstring(L"w\x20ac")); SHOW(std::u16string(u"u")); SHOW((const char*)nullptr);
  SHOW(std::vector<const char*>{"a", nullptr});
}

TEST(Print, Collections) {
  SHOW(std::vector<int>{}); SHOW(std::vector<int>(33, 1)); SHOW(std::vector<int>(32, 1)); SHOW(std::vector<bool>{true, false});
  SHOW(std::list<std::string>{"a"}); SHOW(std::set<char>{'b'}); SHOW(std::map<int, std::vector<int>>{{1, {2, 3}}});
  SHOW(std::array<int, 2>{1, 2}); SHOW(std::make_pair(1, "a")); SHOW(std::make_tuple(1, 'c', 2.5)); SHOW(std::tuple<>());
  const int few[] = {1, 2}, many[19] = {1}, grid[2][2] = {{1, 2}, {3, 4}};
  SHOW(few); SHOW(many); SHOW(grid);
}

TEST(Print, Wrappers) {
  int n = 1;
  SHOW(std::optional<int>(1)); SHOW(std::optional<int>()); SHOW(std::nullopt); SHOW(std::variant<int, double>(1.5));
  SHOW(std::any()); SHOW(std::any(1)); SHOW(&n); SHOW((int*)nullptr); SHOW(std::ref(n)); SHOW(std::tie(n));
  SHOW(std::make_unique<int>(4)); SHOW(std::shared_ptr<int>());
}

TEST(Print, UserTypes) {
  SHOW(shapes::Streams{1}); SHOW(shapes::Both{}); SHOW(shapes::Bytes{"abc"}); SHOW(shapes::Big{"x"});
  SHOW(std::vector<shapes::Streams>{{1}, {2}});
}

TEST(Print, Diffs) {
  const std::string a = "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n", b = "1\ntwo\n3\n4\n5\n6\n7\n8\n10\n11\n";
  EXPECT_EQ(a, b);
  EXPECT_EQ(std::string("one line"), "two\nlines");
  EXPECT_STREQ("x\ny", "x\nz");
}

TEST(Corners, ArraysAndBadUtf8) {
  const char with_nul[] = "a\0b";
  printf("%s\n", testing::PrintToString(with_nul).c_str());
  for (std::string text : {"\xE0\x80\x80", "\xED\xA0\x80", "\xF0\x80\x80\x80", "\xF4\x90\x80\x80", "\xE0\xA0\x80", "\xF4\x8F\xBF\xBF"})
    printf("%s\n", testing::PrintToString(text).c_str());
  printf("%s %s\n", testing::PrintToString(L"wide").c_str(), testing::PrintToString(+L"wide").c_str());
  printf("%s\n", testing::PrintToString(std::unique_ptr<volatile int>()).c_str());
  EXPECT_EQ(std::wstring(L"a"), L"b");
  EXPECT_EQ(+u"a", std::u16string(u"b"));
  wchar_t changeable[] = L"text";
  ADD_FAILURE() << +changeable << changeable;
}

struct Verdict {
  operator testing::AssertionResult() const { return testing::AssertionFailure() << "converted"; }
};
TEST(Corners, OtherSpellings) {
  EXPECT_TRUE(Verdict());
  GTEST_EXPECT_FALSE(true);
  GTEST_ASSERT_LT(2, 1);
}

struct Shown { int field; };
std::ostream& operator<<(std::ostream& out, const Shown*) { return out << "my pointer"; }
TEST(Corners, PointersOfOtherKinds) {
  Shown shown;
  printf("%s\n", testing::PrintToString(&shown).c_str());
  printf("%s\n", testing::PrintToString(static_cast<Shown*>(nullptr)).c_str());
  printf("%s\n", testing::PrintToString(typeid(Shown)).c_str());
  printf("%s\n", testing::PrintToString(std::make_unique<int[]>(2)).c_str());
  printf("%s\n", testing::PrintToString(&Shown::field).substr(1, 13).c_str());
}
