#pragma once

#ifdef __cplusplus
extern "C" {
#endif

// Prints the name in 10 columns, cut short if need be, then a space, the
// price as in 2.05, and a line end.
// For a negative price it prints "bad price\n" to stderr, and nothing else.
void print_line(const char* name, int cents);

#ifdef __cplusplus
}
#endif
