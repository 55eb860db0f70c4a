// The shop's tax table and its one global instance.
#pragma once

namespace shop {
struct TaxTable {
  TaxTable();
  int percent;
};
extern TaxTable taxes;
}  // namespace shop
