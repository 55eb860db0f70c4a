#include "account.h"

void Account::Withdraw(int amount) {
  if (amount <= 0) throw std::invalid_argument("the amount must be positive");
  balance_ -= amount;
  if (balance_ < 0) throw InsufficientFunds("the balance is too low");
}
