#include <gtest/gtest.h>

#include "../src/shelf.h"

TEST(Shelf, ReadsAFileInAFolder) { EXPECT_EQ(FirstBook("lists/books.txt").title, "Middlemarch"); }
