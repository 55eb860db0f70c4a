#include "add.h"

#include <math.h>

#include "math.h"

int Add(int a, int b) { return Plus(a, b); }
