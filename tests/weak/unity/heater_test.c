#include "heater.h"

#include "board.h"
#include "unity.h"

// The fake board. The linker joins the calls in heater.c to these functions.
static int room;
static bool heater_is_on;

bool sensor_read(int* degrees) {
  *degrees = room;
  return true;
}

void heater_switch(bool on) { heater_is_on = on; }

void setUp(void) {
  room = 0;
  heater_is_on = false;
}

void test_heats_a_cold_room(void) {
  room = 10;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_TRUE(heater_is_on);
}

void test_leaves_a_warm_room(void) {
  room = 25;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}

void test_leaves_a_room_at_the_target(void) {
  room = 20;
  TEST_ASSERT_TRUE(heater_step(20));
  TEST_ASSERT_FALSE(heater_is_on);
}
