int roll(void);

int __wrap_rand(void) { return 9; }

int main(void) { return roll() != 4 || roll() != 4 || roll() != 4; }
