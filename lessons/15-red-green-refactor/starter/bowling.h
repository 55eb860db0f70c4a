#pragma once

#include <vector>

// The score of a complete, valid game.
int Score(const std::vector<int>& rolls);
