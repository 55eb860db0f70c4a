inline int Limit() { return 100; }
