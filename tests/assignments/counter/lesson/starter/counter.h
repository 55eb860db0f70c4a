#pragma once

class Counter {
 public:
  int Next() { return 0; }
  int Twice(int) const { return 0; }
  int Sign(int) const { return 0; }
  static int OpenHandles() { return 1; }
};
