/* It has no runner and no tearDown, and its fake takes the place of sensor.c. */
#include <unity/unity.h>

int is_too_hot(void);

static int degrees;
int read_sensor(void) { return degrees; }

void test_support_reset(void);

void setUp(void) {
  test_support_reset();
  degrees = 50;
}

void test_fake_passes(void) { TEST_ASSERT_TRUE(is_too_hot()); }
void test_double_passes(void) { TEST_ASSERT_EQUAL_DOUBLE(0.5, degrees / 100.0); }
void test_fake_fails(void) { TEST_ASSERT_FALSE(is_too_hot()); }
#if 0
void test_that_is_off(void) { TEST_FAIL(); }
#endif
