#include <cstdio>

int main() { std::puts("a\n\n\nb\n\nc\n\nd\n\ne"); }
