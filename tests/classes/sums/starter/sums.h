#pragma once

int Twice(int n);
inline int Half(int) { return 0; }
