#include <stdio.h>
#include <string.h>

int main(void) { puts(strdup("hello")); }
