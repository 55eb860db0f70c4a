#pragma once

#include <ostream>
#include <string>
#include <vector>

struct Player {
  std::string name;
  int score;
};

// Failure messages use this.
inline std::ostream& operator<<(std::ostream& out, const Player& player) {
  return out << player.name << " (" << player.score << ")";
}

// At most `count` players, best first. Equal scores are in alphabetical
// order. Those who have not scored are left out.
std::vector<Player> Leaders(std::vector<Player> players, std::size_t count);
