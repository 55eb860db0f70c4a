// Defines the globals of registry.h.
#include "registry.h"

namespace registry {
Tally::Tally() : count(100) {}
constinit Limits limits(16);
Tally later;
Tally& tally() {
  static Tally instance;
  return instance;
}
}  // namespace registry
