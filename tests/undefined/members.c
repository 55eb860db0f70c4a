// The same for C, whose marks are made in other ways.
// Passes: 7
// Fails: 11
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unity.h>

const char* long_name = "Alexandra";
char text[64];

typedef struct { char name[8]; int age; int id; } Student;
typedef struct { int count; int scores[3]; } Team;

#define SHOW(value) _Generic((value), int: sprintf(text, "%d", value), double: sprintf(text, "%.1f", value))

void setUp(void) {}
void tearDown(void) {}

typedef struct { int items[4]; int size; } List;

static void MakeRoom(List* list, int at) {
  memmove(&list->items[at + 1], &list->items[at], (list->size - at) * sizeof(int));  // test_insert stops: memmove writes past the end of 'list->items'
}

static FILE* FileWith(const char* content) {
  FILE* file = tmpfile();
  fputs(content, file);
  rewind(file);
  return file;
}

void test_last_member(void) { Team t[2]; for (int i = 0; i <= 3; ++i) t[0].scores[i] = 1; }  // test_last_member stops: index 3
void test_on_heap(void) { Student* s = malloc(sizeof *s); strcpy(s->name, long_name); }  // test_on_heap stops: allocated at
void test_scan(void) { Student s; sscanf("7 Alexandra", "%d %s", &s.id, s.name); }  // test_scan stops: sscanf writes past the end of 's.name'
void test_line(void) { Student s; fgets(s.name, 12, FileWith("Alexandra\n")); }  // test_line stops: fgets writes past
void test_offset(void) { Student s = {"Alex", 1, 1}; sprintf(s.name + 4, "%s", long_name + 4); }  // test_offset stops: would need 10 bytes
void test_row(void) { char rows[3][8]; int n = 1; strcpy(rows[n], long_name); }  // test_row stops: 'rows[n]'
void test_read(void) { Student s = {"", 1, 1}; memcpy(text, s.name, 12); }  // test_read stops: memcpy reads past
void test_no_end(void) { Student s = {"Jonathan", 1, 1}; printf("%d %s\n", s.id, s.name); }  // test_no_end stops: have no '\0'
void test_address(void) { Student s; sscanf(long_name, "%s", &s.name); }  // test_address stops: 's.name'
void test_insert(void) { List full = {{1, 2, 3, 4}, 4}; MakeRoom(&full, 1); }
void test_format(void) { Student s = {"Ann", 1, 1}; printf("%s %s\n", s.name, s.age); }  // test_format stops: 's.age' has the type int

void test_right_open_ended(void) {
  struct { int length; char letters[]; }* flexible = malloc(32);
  struct { int length; char letters[0]; }* empty = malloc(32);
  struct { int length; char letters[4]; }* extended = malloc(32);
  strcpy(flexible->letters, long_name);
  strcpy(empty->letters, flexible->letters);
  strcpy(extended->letters, empty->letters);
  TEST_ASSERT_EQUAL_STRING(long_name, extended->letters);
}

void test_right_insert(void) {
  List list = {{1, 2, 3}, 3}, copy;
  MakeRoom(&list, 3);
  MakeRoom(&list, 0);
  memcpy(&copy.items, &list.items[0], sizeof list);
  TEST_ASSERT_EQUAL(6, copy.items[3] + copy.size);
}

void test_right_rows(void) {
  int n = 0, width = 4;
  char varying[2][width], grid[3][4];
  strcpy(varying[n++], "abc");
  memset(grid[0], 'x', sizeof grid);
  TEST_ASSERT_EQUAL(1, n);
  TEST_ASSERT_EQUAL('x', grid[2][3]);
}

void test_right_several_members(void) {
  struct { int id; char first[4], last[4]; } pair;
  union { char few[2]; char many[16]; } either;
  memcpy(pair.first, "abcdefg", sizeof pair.first + sizeof pair.last);
  strcpy(either.few, pair.last);
  TEST_ASSERT_EQUAL_STRING("efg", either.many);
}

void test_right_full_array(void) {
  struct { char tag[4]; char end; } chunk = {"RIFF", 0};
  Student s = {"Jonathan", 1, 1};
  sprintf(text, "%s %.8s", chunk.tag, s.name);
  TEST_ASSERT_EQUAL_STRING("RIFF Jonathan", text);
}

void test_right_large_limit(void) {
  Student s;
  fgets(s.name, 100, FileWith("Ann\n"));
  sscanf("", "%s", s.name);
  TEST_ASSERT_EQUAL_STRING("Ann\n", s.name);
}

void test_right_formats(void) {
  SHOW(1.5);
  sprintf(text + 3, " %lu", (uint64_t)1 << 40);
  TEST_ASSERT_EQUAL_STRING("1.5 1099511627776", text);
}
