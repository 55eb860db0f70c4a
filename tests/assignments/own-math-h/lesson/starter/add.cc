#include "add.h"

int Add(int a, int b) { return 0; }
