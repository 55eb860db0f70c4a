// Student mistakes: ten with impossible values and four with objects of the wrong type.
#include <gtest/gtest.h>

#include <climits>
#include <cmath>
#include <cstdint>
#include <cstring>

static volatile long long sink;

namespace interest {
int balanceInPence(double pounds, double rate, int years) {
  for (int year = 0; year < years; ++year) pounds *= 1 + rate;
  return static_cast<int>(pounds * 100);  // HERE CompoundInterestOutgrowsInt: the double exceeds INT_MAX
}
TEST(Values, CompoundInterestOutgrowsInt) { sink = balanceInPence(250000, 0.08, 70); }
}  // namespace interest

namespace attendance {
struct Register {
  int present = 0;
  int sessions = 0;
  int percent() const {
    double share = sessions > 0 ? 1.0 * present / sessions : NAN;
    return share * 100 + 0.5;  // HERE NoDataMarkerRounded: NaN is converted to int
  }
};
TEST(Values, NoDataMarkerRounded) { sink = Register{}.percent(); }
}  // namespace attendance

namespace settings {
struct Settings {
  char difficulty;
  bool sound;
};
Settings load(const char* saved) {
  Settings result;
  std::memcpy(&result, saved, sizeof result);
  return result;
}
TEST(Values, BoolLoadedFromLetter) {
  Settings loaded = load("3Y");
  sink = loaded.sound ? 10 : 0;  // HERE BoolLoadedFromLetter: the bool holds the byte 'Y'
}
}  // namespace settings

namespace compass {
enum Heading { North, East, South, West };
struct Robot {
  Heading heading = North;
  void turnRight() { heading = static_cast<Heading>(heading + 1); }  // HERE HeadingNeverWraps: 4 is outside the enum's range 0..3
};
TEST(Values, HeadingNeverWraps) {
  Robot robot;
  for (int turn = 0; turn < 5; ++turn) robot.turnRight();
}
}  // namespace compass

namespace bitmap {
std::uint32_t fileSize(const unsigned char* header) {
  return *reinterpret_cast<const std::uint32_t*>(header + 2);  // HERE BitmapSizeAtOffsetTwo: misaligned four-byte read
}
TEST(Values, BitmapSizeAtOffsetTwo) {
  alignas(4) unsigned char header[14] = {'B', 'M', 70, 0, 0, 0};
  sink = fileSize(header);
}
}  // namespace bitmap

namespace gaps {
int widestGap(const int* times, int count) {
  int gaps[count - 1];  // HERE GapArrayOfNegativeLength: the array's length is -1
  int widest = 0;
  for (int i = 0; i < count - 1; ++i) {
    gaps[i] = times[i + 1] - times[i];
    if (gaps[i] > widest) widest = gaps[i];
  }
  return widest;
}
TEST(Values, GapArrayOfNegativeLength) { sink = widestGap(nullptr, 0); }
}  // namespace gaps

namespace routes {
void relax(int* distance, int from, int to, int weight) {
  int candidate = distance[from] + weight;  // HERE InfinityPlusEdgeWeight: INT_MAX + 4 overflows
  if (candidate < distance[to]) distance[to] = candidate;
}
TEST(Values, InfinityPlusEdgeWeight) {
  int distance[3] = {0, INT_MAX, INT_MAX};
  relax(distance, 1, 2, 4);
  sink = distance[2];
}
}  // namespace routes

namespace bitboard {
std::uint64_t square(int rank, int file) {
  return 1 << (rank * 8 + file);  // HERE BitboardShiftsAnInt: an int is shifted by 52
}
TEST(Values, BitboardShiftsAnInt) { sink = square(6, 4) != 0; }
}  // namespace bitboard

namespace pixels {
unsigned long long area(std::uint16_t width, std::uint16_t height) {
  return width * height;  // HERE UnsignedShortsMultiplyAsInt: the promoted product overflows int
}
TEST(Values, UnsignedShortsMultiplyAsInt) { sink = area(60000, 50000); }
}  // namespace pixels

namespace digits {
int countDigits(int number) {
  if (number < 0) number = -number;  // HERE NegatingTheSmallestInt: -INT_MIN does not fit
  int count = 1;
  while (number /= 10) ++count;
  return count;
}
TEST(Values, NegatingTheSmallestInt) { sink = countDigits(INT_MIN); }
}  // namespace digits

namespace staff {
struct Employee {
  virtual ~Employee() = default;
};
struct Manager : Employee {
  int bonus = 500;
};
struct Intern : Employee {
  int weeks = 12;
};
int bonusOf(Employee& employee) {
  return static_cast<Manager&>(employee).bonus;  // HERE InternCastToManager: the object is an Intern
}
TEST(Objects, InternCastToManager) {
  Manager manager;
  Intern intern;
  sink = bonusOf(manager) + bonusOf(intern);
}
}  // namespace staff

namespace slicing {
struct Piece {
  virtual ~Piece() = default;
  int rank = 1;
};
struct Pawn : Piece {
  bool atHome() const { return rank == 1; }
};
bool mayJump(Piece piece) {
  Pawn* pawn = static_cast<Pawn*>(&piece);  // HERE SlicedCopyCastBack: the by-value copy is only a Piece
  return pawn->atHome();
}
TEST(Objects, SlicedCopyCastBack) { sink = mayJump(Pawn{}); }
}  // namespace slicing

namespace sensors {
struct Sensor {
  virtual int read() const = 0;
};
struct Thermometer : Sensor {
  int history[8] = {21};
  int read() const override { return history[0]; }
};
TEST(Objects, InterfaceWithoutVirtualDestructor) {
  Sensor* sensor = new Thermometer;
  sink = sensor->read();
  delete sensor;  // HERE InterfaceWithoutVirtualDestructor: a Thermometer is deleted as a Sensor
}
}  // namespace sensors

namespace visitor {
struct Book {
  int pages;
};
using Measure = int (*)(const void*);
int pagesOf(const Book* book) { return book->pages; }
int measure(const void* item, Measure how) {
  return how(item);  // HERE CallbackCastToVoidPointerType: the function really takes const Book*
}
TEST(Objects, CallbackCastToVoidPointerType) {
  Book book{320};
  sink = measure(&book, reinterpret_cast<Measure>(pagesOf));
}
}  // namespace visitor
