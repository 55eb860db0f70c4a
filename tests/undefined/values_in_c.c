// Values that their types cannot hold in C, marked as in tests/faults/faults.cc.
// Passes: 3
// Fails: 5
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unity.h>

volatile int sink, zero;
enum Colour { kRed, kGreen };
struct Message { uint16_t length; uint32_t words[]; };

void setUp(void) {}
void tearDown(void) {}

static int Sum(int count,
               const int items[count]) {
  return count ? items[0] + Sum(count - 1, items + 1) : 0;
}

void Flag(void) { union { bool flag; char byte; } both; both.byte = 5; sink = both.flag; }  // Flag stops: the value 5 as
void Word(void) { uint8_t* bytes = calloc(8, 1); TEST_ASSERT_EQUAL(0, *(uint32_t*)(bytes + 3)); }  // Word stops: misaligned address: 3 bytes into a block of 8 bytes
void Grid(void) { int grid[2][zero]; memset(grid, 0, sizeof grid); }  // Grid stops: an array of length 0
void Unused(void) {
  int items[zero];  // Unused stops: an array of length 0
  sink = sizeof items;
}
void Narrow(void) { sink = (short)(zero + 40000.0); }  // Narrow stops: 40000 from 'double' to 'short'

void RightEnum(void) { enum Colour colour = 99; TEST_ASSERT_EQUAL(99, colour); }
void RightParameter(void) { const int items[] = {1, 2}; TEST_ASSERT_EQUAL(3, Sum(2, items)); }
void RightFlexibleMember(void) {
  struct Message* message = malloc(sizeof *message + 2 * sizeof(uint32_t));
  message->words[1] = 4;
  TEST_ASSERT_EQUAL(4, message->words[1]);
  free(message);
}

int main(void) {
  UNITY_BEGIN();
  RUN_TEST(Flag);
  RUN_TEST(Word);
  RUN_TEST(Grid);
  RUN_TEST(Unused);
  RUN_TEST(Narrow);
  RUN_TEST(RightEnum);
  RUN_TEST(RightParameter);
  RUN_TEST(RightFlexibleMember);
  return UNITY_END();
}
