int read_sensor(void);
int is_too_hot(void) { return read_sensor() > 40; }
