// An allocating printf in C that measures its output first, and a float's bits read through a union.
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static char *format(const char *pattern, ...) {
  va_list arguments, again;
  va_start(arguments, pattern);
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, pattern, arguments) + 1;
  char *text = malloc(size);
  if (text != NULL) vsnprintf(text, size, pattern, again);
  va_end(again);
  va_end(arguments);
  return text;
}

char *describe_float(float value) {
  union {
    float number;
    uint32_t bits;
  } pun = {.number = value};
  return format("%+.*f is %#lx", 2, value, (unsigned long)pun.bits);
}
