int twice(int n) {
  int class = 2;
  return class * n;
}
