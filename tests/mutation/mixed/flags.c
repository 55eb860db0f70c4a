#include <stdbool.h>
#include <stddef.h>

#define LIMIT 8
#define HALF(n) ((n) / 2)

static const int weights[] = {1, 2, 4};

unsigned with_flag(unsigned flags, int bit) { return bit < LIMIT ? flags | (1u << bit) : flags; }

bool has_flag(unsigned flags, int bit) { return (flags >> bit & 1) != 0; }

int weight(const char* text) {
  int total = 0;
  for (size_t i = 0; i < 3 && text[i] != '\0'; i++) {
    if (text[i] == 'x' || text[i] == 'X') total += weights[i];
  }
  return HALF(total) + total % 2;
}
