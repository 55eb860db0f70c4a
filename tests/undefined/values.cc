// Values that their types cannot hold, marked as in tests/faults/faults.cc.
// Passes: 10
// Fails: 34
#include <gtest/gtest.h>

#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <numeric>
#include <random>
#include <unordered_map>

#pragma clang diagnostic ignored "-Wvla-cxx-extension"
#pragma clang diagnostic ignored "-Wsometimes-uninitialized"

volatile int sink, largest = 2147483647, zero, one = 1;
volatile double real_zero;

TEST(Wrong, Sum) { sink = largest + 1; }  // Sum stops: 2147483647 + 1 does not fit in 'int'
TEST(Wrong, Shift) { sink = one << (zero - 1); }  // Shift stops: cannot be shifted by -1
TEST(Wrong, Quotient) { sink = (-largest - 1) / -one; }  // Quotient stops: -2147483648 / -1 does not fit

TEST(Wrong, Power) { sink = std::pow(2, 40 * one); }  // Power stops: converts 1099511627776 from 'double' to 'int', which holds only -2147483648 to 2147483647
TEST(Wrong, Pixel) { sink = static_cast<unsigned char>(256.5f * one); }  // Pixel stops: 256.5 from 'float' to 'unsigned char', which holds only 0 to 255
TEST(Wrong, Negative) { sink = static_cast<size_t>(real_zero - 1); }  // Negative stops: converts -1 from
TEST(Wrong, Mean) { sink = real_zero / zero; }  // Mean stops: NaN (not a number)
TEST(Wrong, Infinity) { EXPECT_EQ(static_cast<long long>(1.0L / zero), 0); }  // Infinity stops: an infinity from 'long double' to 'long long'
TEST(Wrong, Compound) { int n = largest; sink = n *= 1.5; }  // Compound stops: from 'double' to 'int'
TEST(Wrong, Total) { double parts[] = {2e9, 2e9}; sink = std::accumulate(parts, parts + 2, 0); }  // Total stops: converts 4000000000

TEST(Right, Conversions) {
  EXPECT_EQ(static_cast<int>(largest + 0.9), largest);
  EXPECT_EQ(static_cast<int>(-largest - 1.9), -largest - 1);
  EXPECT_EQ(static_cast<unsigned>(real_zero - 0.9), 0u);
  EXPECT_TRUE(static_cast<bool>(real_zero / zero));
  EXPECT_TRUE(std::isinf(static_cast<float>(1e300 * one)));
  sink = static_cast<size_t>(1e15 * one) % 7 + static_cast<long>(-1e15 * one) % 7;
}

TEST(Right, LibraryConversions) {
  std::unordered_map<int, int> table;
  table.max_load_factor(0.1f);
  std::mt19937 engine;
  for (int i = 0; i < 50; ++i) table[i] = std::geometric_distribution<int>(1e-12)(engine);
  EXPECT_EQ(std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::duration<double>(1.5)).count(), 1500);
}

enum Colour { kRed, kGreen, kBlue };
enum Wide { kHuge = 1LL << 40 };
enum Sign { kMinus = -1, kPlus = 1 };
enum Style { kBold = 1, kItalic = 2, kUnderlined = 4 };
enum class Code { kOk };
enum Byte : unsigned char { kNought };
struct Cell {
  Cell() {}
  Cell(const Cell& other) : is_seen(other.is_seen), colour(other.colour), wide(other.wide), sign(other.sign), small(other.small) {}
  bool is_seen;
  Colour colour;
  Wide wide;
  Sign sign;
  Colour small : 3;
};
bool switches[4];
int Paint(Colour colour) { return colour; }  // Argument stops: the value 17 as 'Colour'

TEST(Wrong, Filled) { bool seen[4]; memset(seen, -1, sizeof seen); if (seen[1]) sink = 1; }  // Filled stops: 255 as 'bool', 1 byte into the local variable 'seen'
TEST(Wrong, Global) { memset(switches, 2, 4); for (bool is_on : switches) sink = is_on; }  // Global stops: from the global or static variable 'switches'
TEST(Wrong, Counted) { bool* seen = new bool[2]; memset(seen, 7, 2); sink = std::accumulate(seen, seen + 2, 0); }  // Counted stops: 7 as 'bool', from a block of 2 bytes
TEST(Wrong, Expected) { bool seen[2]; memset(seen, 9, 2); EXPECT_EQ(seen[1], true); }  // Expected stops: the value 9 as
TEST(Wrong, Argument) { Paint(static_cast<Colour>(17 * one)); }
TEST(Wrong, Member) { Cell cell; memset(&cell.sign, 1, 4); sink = cell.sign; }  // Member stops: as 'Sign', 16 bytes into the local variable 'cell'
TEST(Wrong, WideEnum) { Wide wide = static_cast<Wide>(-1LL * one); sink = wide == kHuge; }  // WideEnum stops: as 'Wide'
TEST(Wrong, UnsetBool) { Cell cell, copy = cell; if (copy.is_seen) sink = 1; }  // UnsetBool stops: never set
TEST(Wrong, UnsetEnum) { Colour colour; if (zero) colour = kRed; switch (colour) { case kRed: sink = 1; default:; } }  // UnsetEnum stops: never set

void Litter() { volatile unsigned char litter[256]; for (auto& byte : litter) byte = 0xEE; }
void CopyUnsetLocals() { bool flag; Colour colour; if (zero) flag = true, colour = kRed; [[maybe_unused]] bool a = flag; [[maybe_unused]] Colour b = colour; }

TEST(Right, UnsetCopies) {
  Cell* cell = new Cell;
  memset(static_cast<void*>(cell), 0xEE, sizeof *cell);
  Cell* fresh = static_cast<Cell*>(malloc(sizeof(Cell)));
  std::vector<Cell> cells(3, *new (fresh) Cell);
  cells.resize(100);
  free(fresh), delete cell;
  // Deep in a recursion variables are on the stack, which keeps what earlier calls left.
  const auto descend = [](auto& self, int depth) -> void { if (depth > 0) self(self, depth - 1); else Litter(), CopyUnsetLocals(); };
  descend(descend, 3);
}

TEST(Right, Enums) {
  Style style = static_cast<Style>(kBold | kItalic | kUnderlined);
  style = static_cast<Style>(style & ~kItalic);
  EXPECT_EQ(style, 5);
  Code code = static_cast<Code>(-99);
  Byte byte = static_cast<Byte>(200);
  EXPECT_EQ(static_cast<int>(code) + byte, 101);
  EXPECT_EQ(Paint(static_cast<Colour>(3)), 3);
  bool flag = 42 * one;
  EXPECT_TRUE(flag);
}

alignas(8) char packet[32];
struct Header { short kind; int length; };
int LengthOf(const Header* header) { return header->length; }  // Overlay stops: misaligned address: 6 bytes into the global or static variable 'packet'

TEST(Wrong, Odd) { alignas(8) char bytes[16] = {}; sink = *reinterpret_cast<int*>(bytes + 1); }  // Odd stops: reads a value of 4 bytes at a misaligned address: 1 byte into the local variable 'bytes'
TEST(Wrong, Written) { char* block = new char[32]; *reinterpret_cast<double*>(block + 2) = 1; }  // Written stops: writes a value of 8 bytes at a misaligned address: 2 bytes into a block of 32 bytes
TEST(Wrong, Overlay) { LengthOf(reinterpret_cast<Header*>(packet + 2)); }
TEST(Wrong, Stride) { for (int i = 0; i < 9; i += 3) sink = *reinterpret_cast<short*>(packet + i); }  // Stride stops: 3 bytes into
TEST(Wrong, Placed) { new (packet + 1) Header{1, 2}; }  // Placed stops: misaligned

struct [[gnu::packed]] Packed { char kind; int length; double weight; short items[2]; unsigned bits : 20; };
#pragma pack(push, 2)
struct Bitmap { short magic; int size; long long offset; };
#pragma pack(pop)

TEST(Right, PackedMembers) {
  Packed* packed = reinterpret_cast<Packed*>(packet + 2);
  *packed = {1, 2, 3, {4, 5}, 6};
  packed->length += packed->items[one] + packed->bits;
  EXPECT_EQ(packed->length, 13);
  EXPECT_EQ(std::max(packed->weight, 1.0), 3);
  Bitmap bitmaps[2] = {{1, 2, 3}, {4, 5, 6}};
  std::swap(bitmaps[0], bitmaps[1]);
  for (Bitmap& bitmap : bitmaps) bitmap.offset += bitmap.size;
  EXPECT_EQ(bitmaps[0].offset, 11);
}

TEST(Right, Punning) {
  int value = 7, copy;
  Header header{1, 2};
  memcpy(packet + 1, &value, sizeof value), memcpy(&copy, packet + 1, sizeof copy);
  memcpy(packet + 3, &header, sizeof header), memcpy(&header, packet + 3, sizeof header);
  using Loose [[gnu::aligned(1)]] = int;
  EXPECT_EQ(copy + *reinterpret_cast<Loose*>(packet + 3 + offsetof(Header, length)), 9);
}

TEST(Right, ArenaWithHeaders) {
  size_t* size = reinterpret_cast<size_t*>(packet);
  double* weight = new (size + 1) double(1.5);
  *size = sizeof *weight;
  EXPECT_EQ(*weight * 2, 3);
}

int First(int count) { int items[count]; items[0] = 1; return items[0]; }  // Empty stops: an array of length 0
TEST(Wrong, Empty) { First(zero); }
TEST(Wrong, Backwards) { char text[zero - 3]; text[0] = 0; sink = text[0]; }  // Backwards stops: an array of length -3
TEST(Right, Lengths) { EXPECT_EQ(First(one), 1); }

[[gnu::nonnull(2)]] void Name(int, const char*) {}
[[gnu::returns_nonnull]] int* Same(int* pointer) { return pointer; }  // Result stops: returns a null pointer
TEST(Wrong, Trailing) { sink = __builtin_ctz(zero); }  // Trailing stops: passes 0 to __builtin_ctz
TEST(Wrong, Leading) { sink = __builtin_clzll(zero); }  // Leading stops: passes 0 to __builtin_clz
TEST(Wrong, Assumed) { int n = zero; __builtin_assume(n > 0); }  // Assumed stops: assume something that is false
TEST(Wrong, Null) { Name(1, zero ? "" : nullptr); }  // Null stops: as argument 2
TEST(Wrong, Result) { Same(nullptr); }
TEST(Wrong, Limits) { sink = std::clamp(5, 10, +one); }  // Limits stops: a lower limit above its upper limit
TEST(Wrong, NothingCopied) { char* none = nullptr; memcpy(packet, none, zero); }  // NothingCopied stops: null pointer to memcpy, as argument 2
TEST(Wrong, Measured) { char* none = nullptr; memset(packet, 0, strlen(none)); }  // Measured stops: null pointer to a function of the standard library
TEST(Right, EmptyRanges) { std::vector<char> none, copy = none; EXPECT_EQ(std::string(none.begin(), none.end()), std::string(std::string_view())); }
TEST(Right, BitCounts) { EXPECT_EQ(std::countr_zero(unsigned(zero)) + __builtin_clz(one) + __builtin_clzg(unsigned(zero), 1), 64); }
