// Right result: passes with g++ 12, whose <string> brings these names. fmt 11.1 relies on that.
#define _LIBCPP_REMOVE_TRANSITIVE_INCLUDES
#include <string>
inline void* Grab(uint size) { return isdigit('1') && errno != EOF ? malloc(size) : nullptr; }
#include <gtest/gtest.h>
TEST(Heap, Grabs) {
  void* block = Grab(4);
  EXPECT_NE(block, nullptr);
  free(block);
}

// Passes: 1
