#include <gtest/gtest.h>

#include <map>
#include <string>
#include <vector>

struct Student {
  std::string name;
  std::vector<int> marks;
};

class School {
 public:
  void Enrol(int id, const std::string& name) { students_[id] = Student{name, {}}; }
  void Mark(int id, int mark) { students_.at(id).marks.push_back(mark); }
  std::vector<std::string> Unmarked() const {
    std::vector<std::string> names;
    for (const auto& [id, student] : students_)
      if (student.marks.empty()) names.push_back(student.name);
    return names;
  }

 private:
  std::map<int, Student> students_;
};

TEST(School, ListsThoseWithNoMark) {
  School school;
  school.Enrol(1, "first");
  school.Enrol(2, "second");
  school.Mark(1, 70);
  EXPECT_EQ(school.Unmarked(), std::vector<std::string>{"second"});
  EXPECT_THROW(school.Mark(3, 50), std::out_of_range);
}
