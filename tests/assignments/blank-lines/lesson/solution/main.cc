#include <cstdio>

int main() { std::puts("a\n\nb\n\nc\n\nd\n\ne"); }
