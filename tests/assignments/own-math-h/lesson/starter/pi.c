#include <math.h>

int whole_pi(void) { return (int)M_PI; }
