#define LIMIT 100

int Add(int a, int b);
