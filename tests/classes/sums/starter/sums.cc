#include "sums.h"

int Twice(int) { return 0; }
