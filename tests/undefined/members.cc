// Overruns from one member or row into the next, marked as in tests/faults/faults.cc.
// Passes: 6
// Fails: 9
#include <gtest/gtest.h>

#include <cstring>
#include <memory>
#include <string>
#include <vector>

volatile size_t sink;
const char* long_name = "Alexandra";

struct Student { char name[8]; int age; int id; };
struct Team { int count; int scores[3]; };

class Account {
 public:
  explicit Account(const char* owner) {
    strcpy(owner_, owner);  // InConstructor stops: past the end of 'owner_'
  }
  void Clear() { memset(owner_, 0, sizeof *this); }
  size_t Length() const { return strlen(owner_); }

 private:
  char owner_[8];
  double balance_ = 1;
};

template <class T>
void Rename(T& item, const char* name) {
  std::strcpy(item.name, name);  // InTemplate stops: 'item.name', which has 8 bytes and would need 10 bytes
}

TEST(Wrong, LastMember) { Team teams[2] = {}, *t = teams; for (int i = 0; i <= 3; ++i) t->scores[i] = 1; }  // LastMember stops: index 3 of an array
TEST(Wrong, Copy) { Student s{"", 20, 1}; std::string name = long_name; strcpy(s.name, name.c_str()); }  // Copy stops: in the local variable 's'
TEST(Wrong, InConstructor) { Account account(long_name); }
TEST(Wrong, InTemplate) { Student s{}; Rename(s, long_name); }
TEST(Wrong, InVector) { std::vector<Student> all(2); strcat(all.at(0).name, long_name); }  // InVector stops: strcat writes past
TEST(Wrong, ThroughOwner) { auto s = std::make_unique<Student>(); sprintf(s->name, "%s", long_name); }  // ThroughOwner stops: 's->name'
TEST(Wrong, Row) { char rows[3][8]; int n = 0; strcpy(rows[n++], long_name); }  // Row stops: the next row
TEST(Wrong, Bytes) { Student s{}; memcpy(s.name, long_name, strlen(long_name)); }  // Bytes stops: would need 9 bytes
TEST(Wrong, NoEnd) { Student s{"", 20, 1}; strncpy(s.name, long_name, sizeof s.name); sink = strlen(s.name); }  // NoEnd stops: have no '\0'

TEST(Right, WholeFromFirstMember) {
  Student a[2] = {{"Ann", 20, 1}, {"Bob", 21, 2}}, b[2];
  memcpy(b[0].name, a[0].name, sizeof a);
  memset(a[0].name, 0, sizeof(Student));
  EXPECT_EQ(a[0].id + b[1].id, 2);
  Account account("Ann");
  account.Clear();
  EXPECT_EQ(account.Length(), 0u);
}

TEST(Right, ArgumentsAreEvaluatedOnce) {
  std::vector<Student> all(2);
  int n = 0, width = 4;
  char rows[2][width];
  strcpy(all[n++].name, "1234567");
  strcpy(rows[n++], "abc");
  EXPECT_EQ(n, 2);
  EXPECT_STREQ(rows[1], "abc");
}

TEST(Right, PointersAndUnions) {
  struct Person { char* name; } person = {new char[16]};
  Rename(person, long_name);
  union { char few[2]; char many[16]; } either;
  strcpy(either.few, person.name);
  EXPECT_STREQ(either.many, long_name);
  delete[] person.name;
}

TEST(Right, OwnFunctionsOfTheseNames) {
  struct Tool { size_t strlen(const char*) { return 1; } } tool;
  struct Tag { char letters[2]; short number; } tag = {{'a', 'b'}, 1};
  EXPECT_EQ(tool.strlen(tag.letters), 1u);
  char* (*copy)(char*, const char*) = &std::strcpy;
  EXPECT_STREQ(copy(tag.letters, "c"), "c");
}

struct List {
  void CopyWithout(int at, List& other) {
    memmove(items + at, items + at + 1, (--size - at) * sizeof(int));
    other = *this;
  }
  int items[4], size;
};

TEST(Right, CopyAfterACallAtTheEnd) {
  List full = {{1, 2, 3, 4}, 4}, copy;
  full.CopyWithout(3, copy);
  EXPECT_EQ(copy.size, 3);
}

TEST(Right, StructHack) {
  struct Text { int length; char letters[1]; };
  Text* text = static_cast<Text*>(calloc(1, 32));
  strcpy(text->letters, long_name);
  text->letters[text->length + 4] = '\0';
  EXPECT_STREQ(text->letters, "Alex");
  free(text);
}
