#include "bowling.h"

int Score(const std::vector<int>& rolls) {
  return rolls.empty() ? 0 : -1;
}
