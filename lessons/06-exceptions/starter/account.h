#pragma once

#include <stdexcept>

struct InsufficientFunds : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Account {
 public:
  explicit Account(int balance) : balance_(balance) {}
  int Balance() const { return balance_; }

  // Throws std::invalid_argument unless `amount` is positive, and
  // InsufficientFunds if it is more than the balance. Either way the
  // balance stays as it was.
  void Withdraw(int amount);

 private:
  int balance_;
};
