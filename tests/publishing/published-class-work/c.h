#pragma once

class Counter {
 public:
  int Next();

 private:
  long long unused_ = 7;
  int count_ = 0;
};
