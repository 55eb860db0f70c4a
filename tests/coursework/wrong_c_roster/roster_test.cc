// Gives roster.c a name that is too long for its record.
#include <gtest/gtest.h>

static volatile long long sink;

extern "C" int initial_of(const char* first, const char* last);

TEST(Arrays, FullNameRunsIntoCourse) { sink = initial_of("Dorothy", "Hodgkin"); }
