int roll(void);

#if __STDC_VERSION__ == 199901L && defined(__STRICT_ANSI__)
int main(void) { return roll() > 6; }
#else
int main(void) { return 1; }
#endif
