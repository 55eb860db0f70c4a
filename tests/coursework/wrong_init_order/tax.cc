// The tax table, which is filled in at start-up.
#include "tax.h"

#include <cstdlib>

namespace shop {
TaxTable::TaxTable() : percent(std::atoi("20")) {}
TaxTable taxes;
}  // namespace shop
