#include <gtest/gtest.h>

#include "counter.h"
