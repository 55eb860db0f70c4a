/* It has a runner, and neither setUp nor tearDown. */
#include "unity.h"

int read_sensor(void);

static void sensor_passes(void) { TEST_ASSERT_EQUAL(20, read_sensor()); }

int main(void) {
  UNITY_BEGIN();
  RUN_TEST(sensor_passes);
  return UNITY_END();
}
