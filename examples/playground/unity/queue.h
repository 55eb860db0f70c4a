#pragma once

#include <stdbool.h>

enum { QUEUE_SIZE = 3 };

// First in, first out. A queue that is all zeroes is empty.
typedef struct {
  int items[QUEUE_SIZE];
  int first, count;
} Queue;

// Returns false if the queue is full.
bool queue_put(Queue* queue, int item);
// The queue must not be empty.
int queue_take(Queue* queue);
