#include <tally/tally.h>

#include "limit.h"

void tally::Tally::Add(int amount) { total_ += amount < Limit() ? amount : Limit(); }
