#include "queue.h"

bool queue_put(Queue* queue, int item) {
  if (queue->count == QUEUE_SIZE) return false;
  queue->items[(queue->first + queue->count) % QUEUE_SIZE] = item;
  ++queue->count;
  return true;
}

int queue_take(Queue* queue) {
  const int item = queue->items[queue->first];
  queue->first = (queue->first + 1) % QUEUE_SIZE;
  --queue->count;
  return item;
}
