// A counted string in C with a flexible array member that grows with realloc.
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct text {
  size_t length;
  char tag;
  char letters[];
};

static struct text *append(struct text *text, const char *more) {
  size_t length = text ? text->length : 0;
  struct text *grown = realloc(text, sizeof *grown + length + strlen(more) + 1);
  if (grown == NULL) abort();
  strcpy(grown->letters + length, more);
  grown->length = length + strlen(more);
  return grown;
}

int count_in_joined(const char *first, const char *second, char wanted) {
  struct text *text = append(append(NULL, first), second);
  int count = 0;
  for (size_t i = 0; i < text->length; ++i) count += text->letters[i] == wanted;
  free(text);
  return count;
}
