#pragma once

class Counter {
 public:
  int Next() {
    int pad = 0;
    pad += 1;
    pad += 2;
    pad += 3;
    pad += 4;
    pad += 5;
    pad += 6;
    pad += 7;
    pad += 8;
    Work();
    return ++count_;
  }
  int Twice(int k) const { return 2 * k; }
  int Sign(int k) const {
    if (k < 0) {
      return -1;
    }
    return k > 0;
  }
  static int OpenHandles() { return 0; }
  void Work() {
    volatile int n = 0;
    n = n + 1;
  }
  int Filler() {
    count_ += 1;
    count_ += 2;
    return count_;
  }

 private:
  int count_ = 0;
};
