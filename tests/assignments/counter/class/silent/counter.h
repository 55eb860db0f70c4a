#pragma once

class Counter {
 public:
  int Next() {
    return ++count_;
  }
  int Twice(int k) const { return 3 * k; }
  int Sign(int k) const {
    if (k < 0) {
      return -1;
    }
    return k > 0;
  }
  static int OpenHandles() { return 0; }

 private:
  int count_ = 0;
};
