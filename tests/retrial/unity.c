// Each test with a mark passes with gcc on 64-bit Linux, and its note must name that line. The others get none.
// Passes: 0
// Fails: 6
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unity.h>

static int stack[] = {7, 2}, depth = 2;
static int pop(void) { return stack[--depth]; }
static int minus(int a, int b) { return a - b; }

void test_order(void) {
  TEST_ASSERT_EQUAL(5, minus(pop(), pop()));  // test_order notes: minus(pop(), pop()) depends on the order
}

void test_hash(void) {
  unsigned long hash = 5381;
  char text[32];
  for (const char* c = "redgreen"; *c; c++) {
    hash = (hash << 5) + hash + *c;  // test_hash notes: does not fit in unsigned long
  }
  sprintf(text, "%lu", hash);
  TEST_ASSERT_EQUAL(16, strlen(text));
}

void test_atol(void) {
  TEST_ASSERT_TRUE(atol("5000000000") / 1000 == 5000000);  // test_atol notes: atol works with long
}

void test_pointer(void) {
  TEST_ASSERT_EQUAL(8, sizeof(char*));  // test_pointer notes: pointers take 4 bytes here
}

void test_underflow(void) {
  size_t count = 0;
  TEST_ASSERT_LESS_THAN(0, count - 1);  // test_underflow notes: 0 - 1 does not fit in size_t
}

void test_wrong(void) { TEST_ASSERT_EQUAL(100000, strlen("short")); }
