#include "scores.h"

bool RecordScore(Store& store, const std::string& player, int score) {
  const std::optional<int> best = store.Load(player);
  store.Save(player, score);
  return !best.has_value() || score > best.value();
}
