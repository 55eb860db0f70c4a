// Correct programs that look suspicious to a memory checker. Every test passes.
#include <gmock/gmock.h>

#include <atomic>
#include <bitset>
#include <charconv>
#include <complex>
#include <coroutine>
#include <cstdarg>
#include <cwchar>
#include <deque>
#include <filesystem>
#include <fstream>
#include <list>
#include <memory_resource>
#include <queue>
#include <random>
#include <regex>
#include <unordered_set>
#include <valarray>

using namespace testing;

struct Padded { char c; double d; short s; };
struct One { int value; };
struct OneDouble { double value; };
struct Bits { unsigned a : 3, b : 9; bool c : 1; long long d : 40; };
struct FewBits { unsigned a : 3; };
struct Partly { std::string name; int unset; bool flag; float ratio; char* pointer; };
union Either { char c; int i; double d; };

template <class T> T Through(T value) { return value; }
template <class T> T Blank() { T value; return value; }

TEST(Copies, OfPaddingAndUnsetMembers) {
  Padded a; a.c = 'x', a.d = 1, a.s = 2;
  Padded b = Through(a), c; memcpy(&c, &b, sizeof b);
  EXPECT_EQ(c.s, 2);
  Partly p; p.name = "n";
  Partly q = p, r = std::move(q); q = r; std::swap(p, r);
  std::vector<Partly> all(3, p); all.insert(all.begin(), r); all.erase(all.begin() + 1);
  std::sort(all.begin(), all.end(), [](auto& x, auto& y) { return x.name < y.name; });
  std::map<int, Partly> by_key{{1, p}};
  EXPECT_EQ(by_key[1].name + all[2].name, "nn");
}

TEST(Copies, OfScalars) {
  int a, b = a, c[4], d[4]; bool e, f = e; double g, h = g;
  std::swap(a, b); std::copy(c, c + 4, d); std::reverse(d, d + 4);
  for (int i = 0; i < 4; ++i) c[i] = d[i];
  std::vector<int> v(c, c + 4); v.push_back(a); v.resize(99);
  a = 1, f = true, h = 2;
  EXPECT_EQ(a + f + h + v[98], 4);
}

TEST(Copies, OfStructuresThatFitInOneValue) {
  One one = Through(Blank<One>()); OneDouble wide = Through(Blank<OneDouble>()); FewBits few = Through(Blank<FewBits>());
  std::function<One(One)> pass = Through<One>; one = pass(one);
  one.value = 1, wide.value = 2, few.a = 3;
  EXPECT_EQ(Through(one).value + Through(wide).value + Through(few).a, 6);
}

TEST(Parts, BitFields) {
  Bits bits; int n = 5;
  bits.b = n; bits.c = n > 1; bits.b++; bits.d = -n;
  const Bits copy = Through(bits);
  EXPECT_EQ(copy.b + copy.c + copy.d, 2);
  auto* flags = static_cast<unsigned char*>(malloc(2));
  flags[n / 8] |= 1 << n; flags[1] &= ~(1 << n);
  EXPECT_TRUE((flags[0] & 1 << n) && !(flags[1] >> n & 1));
  free(flags);
  std::vector<bool> v; for (int i = 0; i < 70; ++i) v.push_back(i % 3); v.insert(v.begin() + 3, 40, true); v.flip();
  EXPECT_EQ(std::count(v.begin(), v.end(), true), 24); EXPECT_EQ(v, std::vector<bool>(v));
  EXPECT_EQ(std::bitset<70>().set(69).count(), 1u);
}

TEST(Parts, UnionsOptionalsAndVariants) {
  Either e; e.c = 'x'; EXPECT_EQ(Through(e).c, 'x');
  std::optional<int> none, some = 1; std::optional<char> letter; std::swap(none, some);
  EXPECT_EQ(Through(some), std::nullopt); EXPECT_NE(none, some); EXPECT_EQ(Through(letter).value_or('y'), 'y');
  std::variant<char, double, std::string> v = 'c', w = v; w = "text"; v.swap(w);
  EXPECT_NE(v, w); EXPECT_EQ(std::any_cast<char>(Through(std::any('a'))), 'a');
  std::atomic<int> count{0}; ++count; EXPECT_EQ(count, 1);
}

template <class T> struct Pool {
  using value_type = T;
  Pool() = default;
  template <class U> Pool(const Pool<U>&) {}
  T* allocate(size_t count) {
    alignas(16) static char room[4096]; static size_t used;
    return reinterpret_cast<T*>(room + std::exchange(used, used + (count * sizeof(T) + 15) / 16 * 16));
  }
  void deallocate(T*, size_t) {}
  bool operator==(const Pool&) const { return true; }
};

struct Recycled {
  static void* operator new(size_t size) { return spare ? std::exchange(spare, nullptr) : malloc(size); }
  static void operator delete(void* pointer) { free(std::exchange(spare, pointer)); }
  static inline void* spare;
  int n = 1;
};

TEST(Allocators, PlacementPoolsAndRealloc) {
  alignas(std::string) char room[sizeof(std::string)];
  for (int i = 0; i < 2; ++i) { auto* s = new (room) std::string(40, 'x'); EXPECT_EQ(s->size(), 40u); s->~basic_string(); }
  for (int i = 0; i < 3; ++i) { auto* p = new Recycled; EXPECT_EQ(p->n, 1); delete p; }
  auto list = std::make_unique<std::list<int, Pool<int>>>(1, 1); EXPECT_EQ(*list->begin(), 1);
  std::list<int, Pool<int>> counts{2, 2}; EXPECT_EQ(*counts.begin(), 2);
  std::set<int, std::less<>, Pool<int>> set{1, 2, 3}; EXPECT_EQ(*set.rbegin(), 3);
  char arena[999]; std::pmr::monotonic_buffer_resource resource(arena, sizeof arena);
  { std::pmr::vector<int> v(&resource); for (int i = 0; i < 50; ++i) v.push_back(i); }
  memset(arena, 0, sizeof arena);
  int* p = nullptr;
  for (int i = 0; i < 40; ++i) (p = static_cast<int*>(realloc(p, (i + 1) * sizeof(int))))[i] = i;
  EXPECT_EQ(std::accumulate(p, p + 40, 0), 780); free(p);
  struct alignas(128) Wide { char c = 1; std::string s; } local, *many = new Wide[2];
  EXPECT_EQ((uintptr_t(&local) | uintptr_t(many)) % 128, 0u); delete[] many;
  delete new (std::nothrow) int; delete[] new (std::nothrow) std::string[2];
}

int Unwind(int depth) {
  char text[40]; std::string owned(30, 'x'); snprintf(text, sizeof text, "%d", depth);
  if (depth == 0) throw std::runtime_error(text);
  try { return Unwind(depth - 1); } catch (const std::exception&) { if (depth % 3) throw; }
  return atoi(text) + owned.size();
}

int Deep(int depth) { int here[2] = {depth, 1}; return depth ? Deep(depth - 1) + here[1] : here[0]; }

int Large(bool throws) {
  char big[70000]; big[69999] = 1;
  try { std::string s = "s"; if (throws) throw 1; } catch (int) { return big[69999]; }
  return 0;
}

int Sum(int count, ...) {
  va_list list; va_start(list, count); int room[count], sum = 0;
  for (int i = 0; i < count; ++i) room[i] = va_arg(list, int);
  for (int i = 0; i < count; ++i) sum += room[i];
  va_end(list);
  return sum;
}

TEST(Frames, ExceptionsRecursionAndJumps) {
  for (int i = 0; i < 3000; ++i) ASSERT_EQ(Unwind(4), 33);
  EXPECT_EQ(Deep(3000), 3000); EXPECT_EQ(Large(true) + Large(false), 1);
  for (int i = 0; i < 3; ++i) EXPECT_EQ(Sum(3, 1, 2, i), 3 + i);
  int turns = 0;
again:
  switch (turns) { int bypassed[2]; case 0: case 1: bypassed[1] = turns; turns = bypassed[1] + 1; goto again; }
  EXPECT_EQ(turns, 2);
  const std::string& extended = std::string(30, 'y'); EXPECT_EQ(extended[29], 'y');
}

struct Numbers {
  struct promise_type {
    int value;
    Numbers get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(int n) { value = n; return {}; }
    void return_void() {}
    void unhandled_exception() {}
  };
  std::coroutine_handle<promise_type> handle;
};
Numbers Count() { int kept[2] = {1, 2}; for (int& n : kept) co_yield n; }

TEST(Frames, ACoroutine) {
  const auto handle = Count().handle; handle(); handle();
  EXPECT_EQ(handle.promise().value, 2); handle.destroy();
}

TEST(FramesDeathTest, ACopyHasItsOwnChecks) {
  std::vector<int> v{1, 2}; int local[2] = {3, 4};
  EXPECT_EXIT({ v.push_back(local[1]); exit(v[2]); }, ExitedWithCode(4), "");
  EXPECT_DEATH(memset(static_cast<char*>(nullptr) + v[0], 1, v[1]), "");
  EXPECT_EQ(v.size(), 2u);
}

TEST(Libraries, CStringsOfEveryLengthAndAlignment) {
  for (size_t length = 0; length < 20; ++length) {
    for (size_t skip = 0; skip <= length && skip < 4; ++skip) {
      char *exact = new char[length + 1], *text = exact + skip, roomy[40]; wchar_t wide[40];
      memset(exact, 'a', length); exact[length] = 0;
      const size_t size = length - skip;
      ASSERT_EQ(strlen(strcpy(roomy, text)), size); ASSERT_EQ(strlen(strcat(roomy, text)), 2 * size);
      ASSERT_TRUE(!strchr(roomy, 'b') && !strchr(text, 'b') && !strrchr(text, 'b') && !strstr(text, "ab") && !strstr(text, "aaaaab"));
      ASSERT_EQ(strnlen(text, 99) + strspn(text, "ab") + strcspn(text, "bc") + mbstowcs(wide, text, 40), 4 * size);
      ASSERT_EQ(snprintf(roomy, 40, "%s%.2s", text, "xyz"), int(size + 2)); ASSERT_EQ(memchr(text, 0, 99), text + size);
      ASSERT_EQ(strncmp(strncpy(roomy, text, 30), text, 99) + int(wcslen(wide)), int(size));
      free(strdup(text)); memmove(exact, text, size); delete[] exact;
    }
  }
  int n; char word[8], letter; double x;
  ASSERT_EQ(sscanf("1% ab] z 2.5 9", "%d%% %7[]ab] %c %lf %*d", &n, word, &letter, &x), 4);
  EXPECT_EQ(n + x + strlen(word) + (letter == 'z'), 7.5);
  Padded items[3]; for (int i = 0; i < 3; ++i) items[i].s = -i;
  qsort(items, 3, sizeof(Padded), [](const void* a, const void* b) { return ((Padded*)a)->s - ((Padded*)b)->s; });
  EXPECT_EQ(items[0].s, -2);
}

TEST(Libraries, FilesClocksAndLocales) {
  const auto path = std::filesystem::temp_directory_path() / "redgreen-memory-correct";
  Padded out, in[400]; out.s = 7;
  { std::ofstream file(path, std::ios::binary); for (int i = 0; i < 400; ++i) file.write((char*)&out, sizeof out); }
  FILE* file = fopen(path.c_str(), "rb"); ASSERT_EQ(fread(in, sizeof out, 400, file), 400u); fclose(file);
  EXPECT_EQ(in[399].s, 7); EXPECT_EQ(std::filesystem::file_size(path), sizeof in);
  int seen = 0; for (const auto& entry : std::filesystem::directory_iterator(path.parent_path())) seen += entry.path() == path;
  EXPECT_EQ(seen, 1); std::filesystem::remove(path);
  time_t now; time(&now); tm parts; gmtime_r(&now, &parts); char year[9]; EXPECT_EQ(strftime(year, 9, "%Y", &parts), 4u);
  std::stringstream text; text.imbue(std::locale("C")); text << 1.5L << ' ' << std::hex << 255; long double x; std::string word;
  text >> x >> word; EXPECT_EQ(x, 1.5); EXPECT_EQ(word, "ff");
  char digits[30]; EXPECT_EQ(std::string(digits, std::to_chars(digits, digits + 30, 0.25).ptr), "0.25");
}

TEST(Libraries, Containers) {
  std::mt19937 random(1); std::deque<int> d; std::vector<std::string> v; std::list<int> l; std::multimap<int, int> m;
  for (int i = 0; i < 6000; ++i) {
    random() % 2 ? d.push_back(i) : d.push_front(i);
    if (i % 5 == 4) d.erase(d.begin() + random() % d.size()), d.insert(d.begin() + random() % d.size(), 2, i), d.pop_front();
    if (i % 999 == 0) d.shrink_to_fit(), v.shrink_to_fit(), v.clear(), l.sort(), l.unique(), m.erase(m.begin(), m.lower_bound(50));
    if (i % 9 == 0) v.insert(v.begin() + v.size() / 2, std::string(i % 40, 'x')), l.push_front(i % 7), m.emplace(i % 99, i);
  }
  std::deque<int> copy = d; copy.resize(9); copy = d; EXPECT_EQ(copy, d); while (!d.empty()) d.pop_back();
  auto other = v; other.assign(3, "a"); other.swap(v); std::stable_sort(other.begin(), other.end());
  auto node = m.extract(m.begin()); m.insert(std::move(node)); auto second = m; second = m; second.merge(m);
  EXPECT_EQ(std::accumulate(l.rbegin(), l.rend(), 0) > 0, !second.empty());
  std::priority_queue<double> queue; queue.push(1); queue.push(2); queue.pop(); EXPECT_EQ(queue.top(), 1);
  EXPECT_TRUE(std::regex_match("ab12", std::regex("([a-z]+)\\d{2}|x"))); EXPECT_EQ(std::valarray<int>(2, 3).sum(), 6);
  EXPECT_EQ(std::unordered_set<std::string>({"a", "b"}).count("a"), 1u); EXPECT_EQ(std::abs(std::complex<double>(3, 4)), 5);
}

struct Reader { MOCK_METHOD(void, Read, (long& out, Padded whole, One small)); };

TEST(Libraries, AMockThatFillsItsArgumentIn) {
  Reader reader; long out; Padded padded; One one;
  EXPECT_CALL(reader, Read).WillOnce(SetArgReferee<0>(4));
  reader.Read(out, padded, one);
  EXPECT_EQ(out, 4);
}

using WithPadding = TestWithParam<Padded>;
TEST_P(WithPadding, IsPrintedAsBytes) { EXPECT_EQ(GetParam().s, 3); }
INSTANTIATE_TEST_SUITE_P(, WithPadding, Values(Padded{'a', 2, 3}));
