#include "queue.h"

#include "unity.h"

static Queue queue;

void setUp(void) { queue = (Queue){0}; }
void tearDown(void) {}

void test_gives_items_back_in_order(void) {
  queue_put(&queue, 1);
  queue_put(&queue, 2);
  TEST_ASSERT_EQUAL_INT(1, queue_take(&queue));
  TEST_ASSERT_EQUAL_INT(2, queue_take(&queue));
}

void test_refuses_an_item_when_full(void) {
  for (int i = 0; i < QUEUE_SIZE; ++i) TEST_ASSERT_TRUE(queue_put(&queue, i));
  TEST_ASSERT_FALSE(queue_put(&queue, 9));
}

// Without this function, Redgreen finds the tests by their names.
int main(void) {
  UNITY_BEGIN();
  RUN_TEST(test_gives_items_back_in_order);
  RUN_TEST(test_refuses_an_item_when_full);
  return UNITY_END();
}
