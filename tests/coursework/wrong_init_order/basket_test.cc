// A global that is computed from another file's global, which is initialised later.
#include <gtest/gtest.h>

#include "tax.h"

static volatile long long sink;

namespace shop {
int grossPrice = 100 + taxes.percent;  // HERE GlobalReadsLaterFilesGlobal: the constructor of taxes has not run
TEST(Objects, GlobalReadsLaterFilesGlobal) { sink = grossPrice; }
}  // namespace shop
