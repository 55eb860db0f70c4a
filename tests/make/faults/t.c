#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char** arguments) {
  const char* action = count > 1 ? arguments[1] : "";
  char* block = malloc(4);
  printf("pointers have %zu bytes\n", sizeof block);
  if (!strcmp(action, "overflow")) block[4] = 1;
  if (!strcmp(action, "leak")) block = NULL;
  free(block);
#ifdef __clang__
  if (!strcmp(action, "version")) puts(__clang_version__);
#endif
  if (!strcmp(action, "read")) return fopen(arguments[2], "r") == NULL;
  return !strcmp(action, "fail");
}
