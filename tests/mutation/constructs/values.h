#pragma once

#include <chrono>
#include <vector>

namespace net {
enum class Result { kOk, kFine = kOk, kBad };
}
struct Point { int x, y; };
struct Metres { int count; };

#define SQUARE(n) ((n) * (n))  // Left out: macro-body

net::Result Status();
net::Result Same(net::Result result);
std::chrono::milliseconds Wait(bool is_busy);
Metres Lap();
Point Swapped(Point point);
char Grade();
int Area(int side);
int Total(int count);
extern "C" int colour_code(int n);
