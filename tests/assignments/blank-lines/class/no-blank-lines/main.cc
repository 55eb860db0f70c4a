#include <cstdio>

int main() { std::puts("a\nb\nc\nd\ne"); }
