#include "account.h"

void Account::Withdraw(int amount) {
  if (amount > balance_) throw InsufficientFunds("the balance is too low");
  balance_ -= amount;
  if (amount <= 0) throw std::invalid_argument("the amount must be positive");
}
