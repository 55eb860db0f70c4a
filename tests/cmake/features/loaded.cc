extern "C" int twice(int);
int Quadruple(int n) { return twice(twice(n)); }
