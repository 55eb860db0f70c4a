#pragma once

#include <string>

class Bank {
 public:
  virtual ~Bank() = default;
  // Returns whether the payment went through.
  virtual bool Charge(const std::string& customer, int amount) = 0;
};

class Warehouse {
 public:
  virtual ~Warehouse() = default;
  virtual void Ship(const std::string& customer, int quantity) = 0;
};

// Charges for `quantity` items at `price` each, with one attempt. Only if
// that works does it ship them. Returns whether it did.
bool PlaceOrder(Bank& bank, Warehouse& warehouse, const std::string& customer, int quantity, int price);
