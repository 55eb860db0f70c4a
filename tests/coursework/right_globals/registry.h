// Globals that may safely be used during another file's initialisation.
#pragma once

namespace registry {
struct Limits {
  constexpr explicit Limits(int most) : most(most) {}
  int most;
};
struct Tally {
  Tally();
  int count;
};
extern Limits limits;  // Constant-initialised.
extern Tally later;    // Dynamically initialised: only its address is taken early.
Tally& tally();        // Built on first use.
}  // namespace registry
