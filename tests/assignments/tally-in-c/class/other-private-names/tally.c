#include <stdlib.h>
#include <string.h>

#include "tally.h"

struct node {
  struct node* next;
  int times;
  char text[];
};

struct Tally {
  struct node* first;
};

struct node** link_to(const Tally* t, const char* w) {
  struct node** link = (struct node**)&t->first;
  while (*link && strcmp((*link)->text, w)) link = &(*link)->next;
  return link;
}

Tally* tally_new(void) { return calloc(1, sizeof(Tally)); }

void tally_free(Tally* t) {
  while (t->first) tally_remove(t, t->first->text);
  free(t);
}

void tally_add(Tally* t, const char* w) {
  struct node** link = link_to(t, w);
  if (!*link) {
    *link = calloc(1, sizeof(struct node) + strlen(w) + 1);
    strcpy((*link)->text, w);
  }
  (*link)->times++;
}

int tally_count(const Tally* t, const char* w) {
  struct node* n = *link_to(t, w);
  return n ? n->times : 0;
}

int tally_size(const Tally* t) {
  int size = 0;
  for (struct node* n = t->first; n; n = n->next) size++;
  return size;
}

int tally_remove(Tally* t, const char* w) {
  struct node** link = link_to(t, w);
  struct node* n = *link;
  if (!n) return 0;
  int times = n->times;
  *link = n->next;
  free(n);
  return times;
}

const char* tally_top(const Tally* t) {
  struct node* best = t->first;
  for (struct node* n = t->first; n; n = n->next) {
    if (n->times > best->times) best = n;
  }
  return best ? best->text : NULL;
}
