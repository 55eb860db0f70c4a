// Correct programs with class casts, callbacks and careful use of the C library.
#include <gtest/gtest.h>

#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace crtp {
template <class Derived>
struct Doubler {
  int twice() const { return 2 * static_cast<const Derived*>(this)->value; }
};
struct Named {
  virtual ~Named() = default;
  int id = 0;
};
struct Score : Named, Doubler<Score> { int value = 21; };
TEST(Right, CrtpBaseIsTheSecondBase) { EXPECT_EQ(Score().twice(), 42); }
}  // namespace crtp

namespace multiple {
struct Drawable { virtual ~Drawable() = default; int layer = 1; };
struct Clickable { virtual ~Clickable() = default; int clicks = 2; };
struct Button : Drawable, Clickable { int width = 80; };
struct Toggle : Button { bool on = true; };
TEST(Right, DowncastAndDeleteThroughSecondBase) {
  Clickable* clickable = new Toggle;
  EXPECT_EQ(static_cast<Button*>(clickable)->width, 80);
  delete clickable;
  clickable = nullptr;
  EXPECT_TRUE(static_cast<Button*>(clickable) == nullptr);
}
}  // namespace multiple

namespace diamond {
struct Person {
  virtual ~Person() = default;
  virtual int role() const { return 0; }
};
struct Student : virtual Person {
  Student() { roleWhileBuilding = role(); }
  int role() const override { return 1; }
  int roleWhileBuilding;
};
struct Teacher : virtual Person { int hours = 6; };
struct Tutor : Teacher, Student { int role() const override { return 2; } };
TEST(Right, DiamondCallsVirtualWhileBuildingAndCastsAcross) {
  Tutor tutor;
  Student* student = &tutor;
  EXPECT_EQ(student->roleWhileBuilding, 1);
  EXPECT_EQ(dynamic_cast<Teacher*>(student)->hours, 6);
}
}  // namespace diamond

namespace member_pointers {
struct Handler { virtual ~Handler() = default; };
struct Counter : Handler {
  int add(int amount) { return total += amount; }
  int total = 1;
};
TEST(Right, DerivedMemberPointerCalledThroughBase) {
  auto method = static_cast<int (Handler::*)(int)>(&Counter::add);
  Counter counter;
  Handler& handler = counter;
  EXPECT_EQ((handler.*method)(4), 5);
}
}  // namespace member_pointers

namespace round_trip {
int square(int value) noexcept { return value * value; }
TEST(Right, FunctionPointerCastBackAndNoexceptDropped) {
  int (*plain)(int) = square;
  auto stored = reinterpret_cast<void (*)()>(plain);
  EXPECT_EQ(reinterpret_cast<int (*)(int)>(stored)(7), 49);
}
}  // namespace round_trip

namespace trampoline {
void repeat(int times, void (*callback)(void*, int), void* context) {
  for (int i = 1; i <= times; ++i) callback(context, i);
}
TEST(Right, CapturingLambdaPassedAsVoidContext) {
  int total = 0;
  auto add = [&total](int value) { total += value; };
  using Add = decltype(add);
  repeat(4, [](void* context, int value) { (*static_cast<Add*>(context))(value); }, &add);
  EXPECT_EQ(total, 10);
}
}  // namespace trampoline

namespace c_sorting {
int byText(const void* left, const void* right) {
  return std::strcmp(static_cast<const char*>(left), static_cast<const char*>(right));
}
TEST(Right, QsortMovesPartlySetRows) {
  char names[3][16];
  std::strcpy(names[0], "Tim");
  std::strcpy(names[1], "Al");
  std::strcpy(names[2], "Joan");
  std::qsort(names, 3, sizeof names[0], byText);
  EXPECT_STREQ(static_cast<const char*>(std::bsearch("Joan", names, 3, sizeof names[0], byText)), names[1]);
}
}  // namespace c_sorting

namespace precision {
TEST(Right, PrecisionPrintsUnterminatedArray) {
  std::unique_ptr<char[]> tag(new char[4]{'R', 'I', 'F', 'F'});
  char text[32];
  std::snprintf(text, sizeof text, "%.4s|%*.*s", tag.get(), -4, 2, tag.get() + 2);
  EXPECT_STREQ(text, "RIFF|FF  ");
}
}  // namespace precision

namespace promotions {
TEST(Right, FormatsMatchPromotedArguments) {
  char text[80];
  std::snprintf(text, sizeof text, "%d %c %hhx %.1lf %zu %td %" PRId64 " %.1Lf %%", true, 65,
                static_cast<unsigned char>(255), 1.5f, sizeof(char), &text[3] - text, std::int64_t{-5}, 2.5L);
  EXPECT_STREQ(text, "1 A ff 1.5 1 3 -5 2.5 %");
}
}  // namespace promotions

namespace scanning {
TEST(Right, ScanSetsSuppressionAndWidths) {
  char name[4], grade[2];
  short year;
  int used;
  int read = std::sscanf("Ada,999,1815,A+", "%3[^,],%*d,%hd,%2c%n", name, &year, grade, &used);
  ASSERT_EQ(read, 3);
  EXPECT_STREQ(name, "Ada");
  EXPECT_EQ(year + used, 1830);
  EXPECT_EQ(grade[1], '+');
}
}  // namespace scanning

namespace adjacent {
TEST(Right, CopiesWithinOneBufferThatOnlyTouch) {
  char text[16] = "abc";
  std::memcpy(text + 3, text, 3);
  std::memmove(text + 1, text, 7);
  std::strcpy(text + 8, text);
  EXPECT_STREQ(text + 8, "aabcabc");
}
}  // namespace adjacent

namespace fixed_width {
struct Entry {
  char code[3];
  char note[5];
};
TEST(Right, BoundedCallsFillAMemberExactly) {
  Entry entry{{}, "gate"};
  std::strncpy(entry.code, "LHR-T5", sizeof entry.code);
  EXPECT_EQ(std::strncmp(entry.code, "LHR", sizeof entry.code), 0);
  EXPECT_STREQ(entry.note, "gate");
  EXPECT_EQ(std::snprintf(entry.note, sizeof entry.note, "%d", 1234567), 7);
  EXPECT_STREQ(entry.note, "1234");
}
}  // namespace fixed_width

namespace reopening {
TEST(Right, NewFileMayReuseAClosedFilesAddress) {
  for (int round = 0; round < 3; ++round) {
    std::FILE* file = std::tmpfile();
    ASSERT_TRUE(file != nullptr);
    std::fprintf(file, "%d", round);
    std::rewind(file);
    EXPECT_EQ(std::fgetc(file), '0' + round);
    EXPECT_EQ(std::fclose(file), 0);
  }
}
}  // namespace reopening

namespace growing {
TEST(Right, ReallocKeepsTheSetPart) {
  int* values = nullptr;
  for (int count = 0; count < 4; ++count) {
    int* bigger = static_cast<int*>(std::realloc(values, (count + 1) * 4 * sizeof(int)));
    ASSERT_TRUE(bigger != nullptr);
    values = bigger;
    values[count] = count == 0 ? 1 : values[count - 1] * 3;
  }
  EXPECT_EQ(values[3], 27);
  std::free(values);
}
}  // namespace growing
