#include "shop.h"

bool PlaceOrder(Bank& bank, Warehouse& warehouse, const std::string& customer, int quantity, int price) {
  const bool is_paid = bank.Charge(customer, price);
  if (is_paid) warehouse.Ship(customer, quantity);
  return is_paid;
}
