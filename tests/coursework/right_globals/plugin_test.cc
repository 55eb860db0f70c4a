// Uses the globals of a file that is linked later, in the ways that are allowed.
#include <gtest/gtest.h>

#include "registry.h"

namespace registry {
struct Plugin {
  Plugin() : quota(limits.most), number(++tally().count), shared(&later) {}
  int quota;
  int number;
  Tally* shared;
};
Plugin plugin;
TEST(Right, GlobalsUsedSafelyAcrossFiles) {
  EXPECT_EQ(plugin.quota, 16);
  EXPECT_EQ(plugin.number, 101);
  EXPECT_EQ(plugin.shared->count, 100);
}
}  // namespace registry
