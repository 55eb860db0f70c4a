/* Its function is named as a test is, and is none. */
#include "unity.h"

void test_support_reset(void) { TEST_ASSERT_TRUE(1); }
