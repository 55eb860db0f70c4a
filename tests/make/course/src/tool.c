#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sum.h"

static int Copy(const char* from, const char* to) {
  FILE* input = fopen(from, "r");
  FILE* output = fopen(to, "w");
  if (!input || !output) return 1;
  for (int c; (c = fgetc(input)) != EOF;) fputc(c, output);
  return fclose(input) || fclose(output);
}

// The unused parameter is an error only with -Wextra, which the Makefile does not ask for.
int main(int count, char** arguments) {
  const char* action = arguments[1];
  if (!strcmp(action, "exit")) return atoi(arguments[2]);
  if (!strcmp(action, "copy")) return Copy(arguments[2], arguments[3]);
  if (!strcmp(action, "greet")) printf("%s, %s, from %s\n", getenv("GREETING"), arguments[2], __FILE__);
  if (!strcmp(action, "bytes")) {
    static char block[1 << 16];
    for (size_t i = 0; i < sizeof block; ++i) block[i] = (char)i;
    for (int i = 0; i < 20; ++i) fwrite(block, 1, sizeof block, stdout);
  }
  if (!strcmp(action, "sum")) {
    int sum = 0;
    for (int number; scanf("%d", &number) == 1;) sum = Add(sum, number);
    printf("%d\n", sum);
    fputs("summed\n", stderr);
  }
  return 0;
}
