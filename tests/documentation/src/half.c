#include <tally/half.h>

int half(const int* value) { return *value / 2; }
