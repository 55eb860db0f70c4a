#include "heater.h"

#include "board.h"
#include "unity.h"

// The fake board. The linker joins the calls in heater.c to these functions.
static int room;
static bool sensor_works;
static bool heater_is_on;

bool sensor_read(int* degrees) {
  if (sensor_works) *degrees = room;
  return sensor_works;
}

void heater_switch(bool on) { heater_is_on = on; }

void setUp(void) {
  room = 0;
  sensor_works = true;
  heater_is_on = false;
}

void test_heats_a_cold_room(void) {
  room = 10;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_TRUE(heater_is_on);
}

void test_starts_two_degrees_below(void) {
  room = 18;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_TRUE(heater_is_on);
}

void test_stays_off_in_between(void) {
  room = 19;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}

void test_stays_on_in_between(void) {
  room = 19;
  heater_is_on = true;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_TRUE(heater_is_on);
}

void test_stops_at_the_target(void) {
  room = 20;
  heater_is_on = true;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}

void test_stops_above_the_target(void) {
  room = 25;
  heater_is_on = true;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}

void test_heats_in_frost(void) {
  room = -5;
  TEST_ASSERT_TRUE(heater_step(5));
  TEST_ASSERT_TRUE(heater_is_on);
}

void test_follows_a_target_below_zero(void) {
  room = 0;
  heater_is_on = true;
  TEST_ASSERT_TRUE(heater_step(-3));
  TEST_ASSERT_FALSE(heater_is_on);
}

void test_stops_when_the_sensor_fails(void) {
  sensor_works = false;
  heater_is_on = true;
  TEST_ASSERT_FALSE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}
