// Every fault, for wasmtime and for Chromium. A comment `Name stops: words` says that the test of that
// name must fail at the comment's line, with those words. Tests in the suite Survives must pass.
#include <gtest/gtest.h>

#include <cassert>
#include <chrono>
#include <fstream>
#include <mutex>
#include <optional>
#include <random>
#include <span>
#include <thread>

int zero = 0, largest = INT_MAX, set_ups = 0;
struct Link { Link* next; int value; };

class Fault : public testing::Test {
  public: static void SetUpTestSuite() { ++set_ups; }
};

int Recurse(int n) { return Recurse(n + 1) + 1; }  // Recursion stops: stack overflow in Recurse(int)
int Depth(int n) { return n == 0 ? 0 : Depth(n - 1) + 1; }
int Sign(int n) { if (n > 0) return 1; }  // MissingReturn stops: missing return value
struct Abstract { Abstract() { Init(); } virtual void Go() = 0;
  void Init() { Go(); } };  // PureVirtual stops: pure virtual
struct Concrete : Abstract { void Go() override {} };

TEST_F(Fault, Loop) { puts("printed before"); while (zero == 0) {} }  // Loop stops: timed out after
TEST_F(Fault, Sleep) { std::this_thread::sleep_for(std::chrono::hours(1)); }  // Sleep stops: timed out after
TEST_F(Fault, Recursion) { Recurse(0); }
TEST_F(Fault, NullWrite) { int* p = nullptr; *p = 1; }  // NullWrite stops: null pointer
TEST_F(Fault, NullMember) { Link link{}; EXPECT_EQ(link.next->value, 0); }  // NullMember stops: null pointer
TEST_F(Fault, NullArray) { int* p = nullptr; p[3] = 1; }  // NullArray stops: null pointer
TEST_F(Fault, NullString) { const char* p = nullptr; EXPECT_EQ(strlen(p), 0u); }  // NullString stops: null pointer
TEST_F(Fault, NullSmart) { std::unique_ptr<Link> p; p->value = 1; }  // NullSmart stops: null pointer
TEST_F(Fault, Division) { EXPECT_EQ(1 / zero, 0); }  // Division stops: division by zero
TEST_F(Fault, Overflow) { EXPECT_NE(largest + 1, 0); }  // Overflow stops: overflow: 2147483647 + 1
TEST_F(Fault, Shift) { EXPECT_NE(1 << (zero + 40), 0); }  // Shift stops: bad shift
TEST_F(Fault, MissingReturn) { Sign(0); }
TEST_F(Fault, Array) { int a[3] = {}; a[zero + 3] = 1; }  // Array stops: out of bounds: index 3
TEST_F(Fault, Vector) { std::vector<int> v(2); v[2] = 1; }  // Vector stops: out of bounds
TEST_F(Fault, String) { std::string s = "ab"; s[5] = 1; }  // String stops: out of bounds
TEST_F(Fault, Span) { int a[2]; std::span<int> s(a); s[2] = 1; }  // Span stops: out of bounds
TEST_F(Fault, Heap) { char* p = new char[2]; p[zero + 2] = 1; delete[] p; }  // Heap stops: out of bounds
TEST_F(Fault, Front) { std::vector<char> v; v.front() = 1; }  // Front stops: empty
TEST_F(Fault, Optional) { std::optional<int> o; EXPECT_EQ(*o, 0); }  // Optional stops: empty
TEST_F(Fault, DoubleDelete) { int* p = new int; delete p; delete p; }  // DoubleDelete stops: double free
TEST_F(Fault, DoubleDeleteOfAnOwner) { auto* p = new std::vector<int>{1}; delete p; delete p; }  // DoubleDeleteOfAnOwner stops: double free
TEST_F(Fault, DoubleDeleteOfATree) { struct S { std::set<int> all{1}; }* p = new S; delete p; delete p; }  // DoubleDeleteOfATree stops: double free
TEST_F(Fault, DoubleVirtualDelete) { struct S { virtual ~S() {} }* p = new S; delete p; delete p; }  // DoubleVirtualDelete stops: double free
TEST_F(Fault, DoubleDeleteOfStrings) { auto* p = new std::string[3]; delete[] p; delete[] p; }  // DoubleDeleteOfStrings stops: double free: this memory
TEST_F(Fault, DoubleDeleteOfManyDoubles) { struct S { double d; std::string s; }* p = new S[999]; delete[] p; delete[] p; }  // DoubleDeleteOfManyDoubles stops: double free: this memory
TEST_F(Fault, DoubleDeleteOfNoElements) { struct alignas(16) S { std::string s; }* p = new S[zero]; delete[] p; delete[] p; }  // DoubleDeleteOfNoElements stops: double free: this memory
TEST_F(Fault, DoubleDeleteOfAlignedElements) { struct alignas(64) S { std::string s; }* p = new S[2]; delete[] p; delete[] p; }  // DoubleDeleteOfAlignedElements stops: double free: this memory
TEST_F(Fault, DoubleFree) { void* p = malloc(1 << 20); free(p); free(p); }  // DoubleFree stops: double free
TEST_F(Fault, Assert) { assert(zero == 1); }  // Assert stops: assert(zero == 1) failed
TEST_F(Fault, Abort) { abort(); }  // Abort stops: abort()
TEST_F(Fault, Terminate) { std::terminate(); }  // Terminate stops: std::terminate()
TEST_F(Fault, PureVirtual) { Concrete(); }
TEST_F(Fault, Wild) { *reinterpret_cast<int*>(0xDEADBEE0) = 1; }  // Wild stops: wild pointer
TEST_F(Fault, Exit) { exit(0); }  // Exit stops: exit(0), so it did not finish
TEST_F(Fault, Memory) { for (std::vector<std::string> all;;) all.emplace_back(1 << 20, 'x'); }  // Memory stops: memory: the limit is 256 MiB
TEST_F(Fault, Printing) { for (std::string line(999, 'x');;) puts(line.c_str()); }  // Printing stops: limit of 1 MiB, so its output was cut
TEST_F(Fault, Writing) { for (std::ofstream file("big");;) file << std::string(1 << 16, 'x'); }  // Writing stops: limit of 64 MiB to files
TEST_F(Fault, Thread) { std::thread([] {}).join(); }  // Thread stops: thread is not supported
TEST_F(Fault, Deadlock) { std::mutex m; m.lock(); m.lock(); }  // Deadlock stops: deadlock
TEST_F(Fault, LivesNatively) { EXPECT_DEATH(++largest, ""); }  // LivesNatively stops: overflow

using Survives = Fault;
TEST_F(Survives, InAFreshInstanceThatIsSetUp) { EXPECT_GE(set_ups, 1); EXPECT_EQ(largest, INT_MAX); }
TEST_F(Survives, HonestRecursion) { EXPECT_EQ(Depth(10000), 10000); }
TEST_F(Survives, ADeathTest) { EXPECT_DEATH(assert(zero), "zero"); }
TEST_F(Survives, WithFilesClocksAndChance) {
  std::ofstream("note.txt") << "kept";
  std::string text;
  std::ifstream("note.txt") >> text;
  EXPECT_EQ(text, "kept");
  const auto start = std::chrono::steady_clock::now();
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(20));
  std::random_device chance;
  EXPECT_NE(std::vector({chance(), chance(), chance()}), std::vector({chance(), chance(), chance()}));
  EXPECT_FALSE(std::ifstream("/etc/passwd") || std::ifstream("../../etc/passwd") || getenv("PATH"));
}

// Passes: 4
// Fails: 40
// Prints: printed before
// Prints: [output cut]
// Prints: timed out after 2 s
