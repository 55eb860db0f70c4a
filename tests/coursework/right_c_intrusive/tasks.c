// An intrusive list in C that gets from each link back to its task with offsetof.
#include <stddef.h>

struct link {
  struct link *next;
};

struct task {
  char name[3];
  int minutes;
  struct link link;
};

static struct task *task_of(struct link *link) {
  return (struct task *)((char *)link - offsetof(struct task, link));
}

int total_minutes(int count) {
  struct task tasks[count];
  struct link head = {&head};
  for (struct task *task = &tasks[0]; task != &tasks[count]; ++task) {
    task->minutes = 10 * (int)(task - tasks + 1);
    task->link.next = head.next;
    head.next = &task->link;
  }
  int total = 0;
  for (struct link *at = head.next; at != &head; at = at->next) total += task_of(at)->minutes;
  return total;
}
