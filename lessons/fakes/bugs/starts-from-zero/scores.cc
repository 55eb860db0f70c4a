#include "scores.h"

bool RecordScore(Store& store, const std::string& player, int score) {
  const std::optional<int> best = store.Load(player);
  if (score <= best.value_or(0)) return false;
  store.Save(player, score);
  return true;
}
