inline int Forgotten(int n) { return n + 1; }  // Left out: not-in-any-test
