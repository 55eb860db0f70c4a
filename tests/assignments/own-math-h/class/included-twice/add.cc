#include "add.h"

#include "math.h"
#include "util.h"

int Add(int a, int b) { return Plus(a, b); }
