#include <cstdio>

#include "Queue.h"

int main() {
  Queue<int> queue;
  queue.Push(1);
  std::printf("%d\n", queue.Pop());
}
