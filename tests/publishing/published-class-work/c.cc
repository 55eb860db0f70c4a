#include "c.h"

int Counter::Next() { return count_ += 1; }
