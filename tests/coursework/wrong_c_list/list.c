// A linked list in C whose nodes are allocated with the size of the wrong thing.
#include <stdlib.h>

struct node {
  struct node *next;
  int value;
};

static struct node *push(struct node *head, int value) {
  struct node *fresh = malloc(sizeof(fresh));
  fresh->next = head;
  fresh->value = value;  // HERE NodeAllocatedWithPointerSize: the block only has room for a pointer
  return fresh;
}

int length_after_one_push(int value) {
  struct node *head = push(NULL, value);
  int length = 0;
  for (struct node *at = head; at != NULL; at = at->next) ++length;
  free(head);
  return length;
}
