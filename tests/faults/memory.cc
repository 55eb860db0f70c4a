// Memory mistakes, one suite for each kind, marked as in faults.cc. The benchmark runs them natively too.
#include <gtest/gtest.h>

#include <cstring>
#include <deque>
#include <fstream>
#include <functional>
#include <list>
#include <map>
#include <set>
#include <sstream>
#include <string_view>
#include <unordered_map>

volatile int sink;
int zero = 0, table[4];
int At(const int* values, int index) { return values[index]; }
void Touch(void*) {}

struct Node { int value; Node* next; };
struct Base { virtual int Area() const { return 0; } };
struct Derived : Base { int sides[4] = {}; };

TEST(Bounds, HeapRead) { int* p = new int[3](); sink = p[3]; }  // HeapRead stops: reads memory out of bounds: just past the end of a block of 12 bytes
TEST(Bounds, HeapBefore) { int* p = new int[3](); p[zero - 1] = 1; }  // HeapBefore stops: 4 bytes before the start of a block
TEST(Bounds, HeapFar) { auto* p = new Node[200](); sink = p[204].value; }  // HeapFar stops: 32 bytes past the end
TEST(Bounds, TooSmall) { auto* p = (Node*)malloc(sizeof(int)); p->next = nullptr; }  // TooSmall stops: a block of 4 bytes
TEST(Bounds, EmptyBlock) { int* p = new int[zero]; *p = 1; }  // EmptyBlock stops: a block of 0 bytes
TEST(Bounds, Local) { int marks[3] = {}; int* p = marks; p[zero + 3] = 1; }  // Local stops: the local variable 'marks' (12 bytes)
TEST(Bounds, LocalBefore) { int marks[3] = {}; int* p = marks; sink = p[zero - 1]; }  // LocalBefore stops: before the start of the local variable 'marks'
TEST(Bounds, LargeLocal) { char big[100000] = {}; char* p = big; p[zero + 100000] = 1; }  // LargeLocal stops: the local variable 'big'
TEST(Bounds, VariableLength) { int v[zero + 3]; int* p = v; p[3] = 1; }  // VariableLength stops: out of bounds
TEST(Bounds, Global) { int* p = table; p[zero + 4] = 1; }  // Global stops: variable 'table' (16 bytes)
TEST(Bounds, Static) { static char seen[5]; char* p = seen; sink = p[zero + 5]; }  // Static stops: variable 'seen'
TEST(Bounds, PastALiteral) { const char* p = "abc"; sink = p[zero + 4]; }  // PastALiteral stops: past the end of a string literal

TEST(Library, Memcpy) { char from[40] = {}, to[8]; memcpy(to, from, zero + 40); }  // Memcpy stops: writes to memory out of bounds: just past the end of the local variable 'to'
TEST(Library, MemcpyFrom) { char from[8] = {}, to[40]; memcpy(to, from, zero + 9); }  // MemcpyFrom stops: 'from'
TEST(Library, Memset) { char* p = new char[100]; memset(p, 0, zero + 101); }  // Memset stops: a block of 100 bytes
TEST(Library, Strcat) { char name[6] = "Ann"; strcat(name, std::string(" Lee").c_str()); }  // Strcat stops: 'name'
TEST(Library, Strlen) { char word[3] = {'a', 'b', 'c'}; sink = strlen(word); }  // Strlen stops: 'word'
TEST(Library, Printf) { char word[4] = {'a', 'b', 'c', 'd'}; printf("%s!", word); }  // Printf stops: 'word'
TEST(Library, Sprintf) { char text[4]; sprintf(text, "%d", zero + 12345); }  // Sprintf stops: 'text'
TEST(Library, ScanfWide) { short n; sscanf("1", "%d", (int*)&n); }  // ScanfWide stops: 'n' (2 bytes)
TEST(Library, Fread) { std::ofstream("f") << std::string(5000, 'x'); char* p = new char[2000]; fread(p, 1, zero + 4000, fopen("f", "r")); }  // Fread stops: a block of 2000 bytes
TEST(Library, Fwrite) { char text[4] = "abc"; fwrite(text, 1, zero + 9, stdout); }  // Fwrite stops: 'text'

TEST(Freed, Read) { auto* p = new Node{}; delete p; sink = p->value; }  // Read stops: reads memory that has been deleted
TEST(Freed, Write) { auto* p = (int*)malloc(8); free(p); p[1] = 1; }  // Write stops: has been freed: 4 bytes into a block of 8 bytes
TEST(Freed, LongAfter) { int* p = new int(1); delete p; for (int i = 0; i < 9999; ++i) new int(i); sink = *p; }  // LongAfter stops: has been deleted
TEST(Freed, Realloc) { auto* p = (int*)calloc(1, 4); Touch(realloc(p, 400)); sink = *p; }  // Realloc stops: has been freed
TEST(Freed, Virtual) { Base* p = new Base; delete p; sink = p->Area(); }  // Virtual stops: has been deleted
TEST(Freed, Smart) { int* p = std::make_unique<int>(1).get(); EXPECT_EQ(*p, 1); }  // Smart stops: has been deleted
TEST(Freed, GrownString) { std::string s(30, 'a'); const char* p = s.c_str(); s.append(99, 'b'); sink = *p; }  // GrownString stops: has been deleted

TEST(Iterators, Grown) { std::vector<int> v{1, 2}; for (int n : v) v.push_back(n); }  // Grown stops: push_back has invalidated
TEST(Iterators, ErasedNode) { std::map<int, int> m{{1, 1}, {2, 2}}; for (auto at = m.begin(); at != m.end(); ++at) m.erase(at); }  // ErasedNode stops: has been erased
TEST(Iterators, ErasedFromList) { std::list<int> l{1, 2}; auto at = l.begin(); l.erase(at); sink = *at; }  // ErasedFromList stops: has been erased
TEST(Iterators, Popped) { std::vector<int> v{1, 2}; int& last = v.back(); v.pop_back(); sink = last; }  // Popped stops: has been removed
TEST(Iterators, PoppedFromDeque) { std::deque<int> d{1, 2}; int& first = d.front(); d.pop_front(); sink = first; }  // PoppedFromDeque stops: has been removed
TEST(Iterators, VectorEnd) { std::vector<long> v; v.reserve(9); v.push_back(1); sink = *v.end(); }  // VectorEnd stops: no element
TEST(Iterators, MapEnd) { std::map<std::string, int> m{{"a", 1}}; sink = m.find("b")->second; }  // MapEnd stops: end() iterator
TEST(Iterators, SetEnd) { std::set<char> s; sink = *s.begin(); }  // SetEnd stops: end() iterator
TEST(Iterators, ListEnd) { std::list<int> l{5, 6}; sink = *l.end(); }  // ListEnd stops: end() iterator
TEST(Iterators, HashEnd) { std::unordered_map<int, int> m; sink = m.find(1)->second; }  // HashEnd stops: iterator

int* Escape(int n) { int kept = n; int* p = &kept; return p; }
std::function<int()> Counter() { int count = 0; return [&] { return ++count; }; }  // Captured stops: 'count' (4 bytes) after its function has ended
void Throws(int** out) { int doomed = 1; *out = &doomed; throw 1; }
const int& Same(const int& n) { return n; }
TEST(Lifetime, Returned) { int* p = Escape(1); At(table, 0); sink = *p; }  // Returned stops: 'kept' (4 bytes) after its function has ended
TEST(Lifetime, Captured) { sink = Counter()(); }
TEST(Lifetime, Unwound) { int* p; try { Throws(&p); } catch (int) { sink = *p; } }  // Unwound stops: 'doomed'
TEST(Lifetime, Scope) { int* p; { int inner = 1; p = &inner; } *p = 2; }  // Scope stops: 'inner' (4 bytes) after its lifetime has ended
TEST(Lifetime, Temporary) { const int& n = Same(zero + 1); sink = n; }  // Temporary stops: a temporary object
TEST(Lifetime, View) { std::string_view v = std::string("ab") + "c"; EXPECT_EQ(v, "abc"); }  // View stops: a temporary object

TEST(Mismatch, NewFree) { free(new int); }  // NewFree stops: calls free on a block of 4 bytes that came from new, which needs delete
TEST(Mismatch, MallocDelete) { delete (int*)malloc(4); }  // MallocDelete stops: came from malloc, which needs free
TEST(Mismatch, NewDeleteArray) { int* p = new int; delete[] p; }  // NewDeleteArray stops: which needs delete.
TEST(Mismatch, ObjectsDelete) { auto* p = new std::string[2]; delete p; }  // ObjectsDelete stops: which needs delete[]
TEST(Mismatch, ObjectDeleteArray) { auto* p = new std::string; delete[] p; }  // ObjectDeleteArray stops: which needs delete.
TEST(Mismatch, ThroughBase) { std::unique_ptr<Base> p = std::make_unique<Derived>(); }  // ThroughBase stops: no virtual destructor
TEST(Mismatch, OfALocal) { int local; int* p = &local; delete p; }  // OfALocal stops: the local variable 'local' (4 bytes), which did not come from new
TEST(Mismatch, Moved) { char* p = new char[9]; delete[] ++p; }  // Moved stops: 1 byte into a block

struct Account { int balance; bool is_open; double rate; int Balance() const { return balance; } };  // Getter stops: never set
struct Flags { unsigned a : 1, b : 1; };
int Maybe(int n) { int result; if (n > 0) result = 1; return result; }  // OnOnePath stops: never set: the local variable 'result'
TEST(Unset, OnOnePath) { sink = Maybe(zero) == 1 ? table[0] : 2; }
TEST(Unset, Getter) { Account account; EXPECT_NE(account.Balance(), 7); }
TEST(Unset, Asserted) { int n; EXPECT_NE(n, 7); }  // Asserted stops: never set: the local variable 'n'
TEST(Unset, Bool) { Account account; EXPECT_FALSE(account.is_open); }  // Bool stops: 4 bytes into the local variable 'account'
TEST(Unset, Double) { auto* p = new Account; EXPECT_DOUBLE_EQ(p->rate, 0); }  // Double stops: 8 bytes into a block
TEST(Unset, Pointer) { Node* p; sink = p->value; }  // Pointer stops: never set: the local variable 'p'
TEST(Unset, Copied) { Account a; Account b = a; if (b.balance > 0) sink = 1; }  // Copied stops: 'b'
TEST(Unset, InAVector) { Account a; std::vector<Account> v{a, a}; v.push_back(a); if (v[1].balance) sink = 1; }  // InAVector stops: never set
TEST(Unset, BitField) { Flags flags; flags.a = 1; if (flags.b) sink = 1; }  // BitField stops: 'flags'
TEST(Unset, EachTurn) { for (int i = 0; i < 2; ++i) { int v[1]; if (i == 0) v[0] = 1; if (v[0]) sink = 1; } }  // EachTurn stops: 'v'
TEST(Unset, GrownBlock) { auto* p = (int*)realloc(calloc(1, 4), 8); if (p[0] + p[1]) sink = 1; }  // GrownBlock stops: 4 bytes into a block of 8 bytes
TEST(Unset, NoTerminator) { char text[9]; strncpy(text, "abcd", zero + 2); EXPECT_STRNE(text, "x"); }  // NoTerminator stops: 2 bytes into the local variable 'text'
TEST(Unset, Printed) { int n; sscanf("x", "%d", &n); printf("%d\n", n); }  // Printed stops: never set
TEST(Unset, Streamed) { int v[2]; std::cout << v[1]; }  // Streamed stops: 'v'
TEST(Unset, Sorted) { int v[3]; std::sort(v, v + 3); }  // Sorted stops: 'v'

TEST(Literal, Changed) { char* p = (char*)"abc"; p[0] = 'x'; }  // Changed stops: writes to a string literal
TEST(Literal, Strtok) { Touch(strtok((char*)"a b", " ")); }  // Strtok stops: writes to a string literal

// Passes: 0
// Fails: 70
