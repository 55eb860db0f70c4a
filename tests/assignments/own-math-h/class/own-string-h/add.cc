#include "add.h"

#include "string.h"

int Add(int a, int b) { return Plus(a, b); }
