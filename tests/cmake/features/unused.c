// Nothing needs this member of the archive, so what it lacks is no error.
int nowhere(void);
int unused(void) { return nowhere(); }
