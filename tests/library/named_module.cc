module;
#include <gtest/gtest.h>
export module shapes;

export int Area(int width, int height) { return width * height; }

TEST(Area, IsWidthTimesHeight) { EXPECT_EQ(Area(2, 3), 6); }

// Passes: 1
