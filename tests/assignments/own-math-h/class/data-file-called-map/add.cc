#include "add.h"

#include <map>

int Add(int a, int b) { return std::map<int, int>{{a, b}}[a] + a; }
