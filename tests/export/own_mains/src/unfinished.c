/* No test needs this, and nothing defines what it calls. */
void beep(void);
void win(void) { beep(); }
