// A student record in C whose name is built without checking its length.
#include <string.h>

struct student {
  char name[12];
  char course[12];
};

int initial_of(const char *first, const char *last) {
  struct student s = {"", "Physics"};
  strcpy(s.name, first);
  strcat(s.name, " ");
  strcat(s.name, last);  // HERE FullNameRunsIntoCourse: 16 bytes go into name[12]
  return s.name[0];
}
