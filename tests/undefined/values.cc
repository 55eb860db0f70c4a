// Values that their types cannot hold, marked as in tests/faults/faults.cc.
// Passes: 0
// Fails: 1
#include <gtest/gtest.h>

volatile int sink, largest = 2147483647;

TEST(Wrong, Sum) { sink = largest + 1; }  // Sum stops: overflow
