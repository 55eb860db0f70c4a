#pragma once

int Twice(int n);
inline int Half(int n) { return n / 2; }
