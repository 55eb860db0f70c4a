// Correct programs that work at the edges of values, layouts and arrays.
#include <gtest/gtest.h>

#include <bit>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

namespace conversions {
int toInt(double value) { return static_cast<int>(value); }
unsigned char toByte(double value) { return static_cast<unsigned char>(value); }
TEST(Right, DoublesThatFitOnceTruncated) {
  EXPECT_EQ(toInt(INT_MAX + 0.75), INT_MAX);
  EXPECT_EQ(toInt(INT_MIN - 0.75), INT_MIN);
  EXPECT_EQ(toByte(255.9), 255);
  EXPECT_EQ(toByte(-0.9), 0);
}
}  // namespace conversions

namespace flags {
enum Style { Plain = 0, Bold = 1, Italic = 2, Underline = 4 };
enum class Key : std::uint8_t { Up = 1, Down = 2 };
TEST(Right, EnumValuesWithoutNames) {
  Style all = static_cast<Style>(Bold | Italic | Underline);
  Key unknown = static_cast<Key>(200);
  EXPECT_EQ(static_cast<int>(all), 7);
  EXPECT_EQ(static_cast<int>(unknown), 200);
}
}  // namespace flags

namespace wrapping {
std::uint32_t fnv1a(const char* text) {
  std::uint32_t hash = 2166136261u;
  for (; *text; ++text) hash = (hash ^ static_cast<unsigned char>(*text)) * 16777619u;
  return hash;
}
TEST(Right, WrappingAndNarrowingAreDefined) {
  EXPECT_EQ(fnv1a("a"), 0xe40c292cu);
  std::int8_t counter = 127;
  ++counter;
  EXPECT_EQ(counter, -128);
}
}  // namespace wrapping

namespace shifting {
std::int32_t shifted(std::int32_t value, int by) { return value << by; }
TEST(Right, SignedShiftsAreDefinedInCpp20) {
  EXPECT_EQ(shifted(1, 31), INT32_MIN);
  EXPECT_EQ(shifted(-3, 2), -12);
}
}  // namespace shifting

namespace punning {
TEST(Right, FloatReadFromOddOffsetWithMemcpy) {
  unsigned char packet[7] = {};
  std::uint32_t bits = std::bit_cast<std::uint32_t>(1.5f);
  std::memcpy(packet + 3, &bits, sizeof bits);
  float value;
  std::memcpy(&value, packet + 3, sizeof value);
  EXPECT_EQ(value, 1.5f);
}
}  // namespace punning

namespace packing {
#pragma pack(push, 1)
struct Header {
  char tag;
  std::uint32_t size;
  std::uint16_t counts[2];
};
#pragma pack(pop)
TEST(Right, PackedMembersUsedByValue) {
  Header headers[2] = {};
  for (int i = 0; i < 2; ++i) {
    headers[i].size += 70;
    headers[i].counts[i] = 5;
  }
  std::uint32_t total = headers[0].size + headers[1].size + headers[1].counts[1];
  EXPECT_EQ(total, 145u);
}
}  // namespace packing

namespace fields {
struct Stats {
  char name[4];
  int wins;
  int losses;
};
TEST(Right, TailOfStructClearedThroughOffsetof) {
  Stats stats{"Bo", 4, 2};
  auto* bytes = reinterpret_cast<unsigned char*>(&stats);
  std::memset(bytes + offsetof(Stats, wins), 0, sizeof stats - offsetof(Stats, wins));
  EXPECT_EQ(stats.wins + stats.losses, 0);
  EXPECT_STREQ(stats.name, "Bo");
}
}  // namespace fields

namespace whole_object {
struct Person {
  char first[4];
  char last[8];
};
TEST(Right, WholeStructCopiedFromItsFirstByte) {
  Person original{"Ada", "Byron"};
  Person copy;
  std::memcpy(&copy, &original, sizeof copy);
  EXPECT_STREQ(copy.last, "Byron");
}
}  // namespace whole_object

namespace padding {
struct Reading {
  char unit;
  double value;
  int spare;
};
TEST(Right, PartlySetStructCopiedAsBytes) {
  std::unique_ptr<Reading> source(new Reading);
  source->unit = 'C';
  source->value = 21.5;
  Reading copy;
  std::memcpy(&copy, source.get(), sizeof copy);
  EXPECT_EQ(copy.unit, 'C');
  EXPECT_EQ(copy.value, 21.5);
}
}  // namespace padding

namespace bit_fields {
struct Cell {
  unsigned mine : 1;
  unsigned flagged : 1;
  unsigned neighbours : 4;
};
TEST(Right, BitFieldSetBesideUnsetOnes) {
  std::unique_ptr<Cell> cell(new Cell);
  cell->neighbours = 7;
  cell->mine = 1;
  int neighbours = cell->mine ? cell->neighbours : 0;
  EXPECT_EQ(neighbours, 7);
}
}  // namespace bit_fields

namespace events {
struct KeyEvent { int type; char key; };
struct MouseEvent { int type; int x, y; };
union Event {
  KeyEvent key;
  MouseEvent mouse;
};
TEST(Right, UnionReadThroughCommonInitialSequence) {
  Event event;
  event.key = {1, 'q'};
  Event copy = event;
  EXPECT_EQ(copy.mouse.type, 1);
  EXPECT_EQ(copy.key.key, 'q');
}
}  // namespace events

namespace one_past {
struct Table {
  int rows[2][3];
  int after;
};
TEST(Right, EndPointersOfMemberRows) {
  Table table{{{1, 2, 3}, {4, 5, 6}}, 100};
  int sum = 0;
  for (int row = 0; row < 2; ++row) {
    for (const int* at = table.rows[row] + 3; at != table.rows[row];) sum += *--at;
  }
  EXPECT_EQ(sum, 21);
}
}  // namespace one_past

namespace centred {
struct Kernel {
  int weights[5] = {1, 4, 6, 4, 1};
  const int* centre() const { return &weights[2]; }
};
TEST(Right, NegativeIndexFromTheMiddle) {
  Kernel kernel;
  int sum = 0;
  for (int offset = -2; offset <= 2; ++offset) sum += kernel.centre()[offset];
  EXPECT_EQ(sum, 16);
}
}  // namespace centred

namespace empty_ranges {
int sum(const int* first, std::size_t count) {
  int total = 0;
  for (const int* last = first + count; first != last; ++first) total += *first;
  return total;
}
TEST(Right, ZeroLengthArrayAndNullPlusZero) {
  std::vector<int> none;
  std::unique_ptr<int[]> block(new int[none.size()]);
  EXPECT_EQ(sum(block.get(), 0), 0);
  EXPECT_EQ(sum(none.data(), none.size()), 0);
}
}  // namespace empty_ranges
