#pragma once

#include <optional>

class Clock {
 public:
  virtual ~Clock() = default;
  virtual int Seconds() = 0;
};

class Dice {
 public:
  virtual ~Dice() = default;
  // A random number from 0 to `limit` - 1.
  virtual int Below(int limit) = 0;
};

class Login {
 public:
  Login(Clock& clock, Dice& dice) : clock_(clock), dice_(dice) {}
  // From 1000 to 9999. It replaces any earlier code.
  int NewCode();
  // True once for the newest code, while that is less than 60 seconds old.
  bool Accepts(int code);

 private:
  struct Code {
    int digits;
    int made_at;
  };
  Clock& clock_;
  Dice& dice_;
  std::optional<Code> newest_;
};
