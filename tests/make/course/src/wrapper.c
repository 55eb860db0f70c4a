int __real_Add(int a, int b);

int __wrap_Add(int a, int b) { return __real_Add(a, b) + 100; }
