// Calls that break the rules of the C library, marked as in tests/faults/faults.cc.
// Passes: 8
// Fails: 36
#include <gtest/gtest.h>

#include <cctype>
#include <cinttypes>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string>

volatile int sink, three = 3;
char text[64];

#define LOG(format, ...) snprintf(text, sizeof text, "log: " format "\n", __VA_ARGS__)
#define SHOW(value) (std::is_integral_v<decltype(value)> ? sprintf(text, "%d", value) : sprintf(text, "%.1f", value))

template <class T>
void Show(T value) {
  sprintf(text, "%d", value);  // Template stops: 'value' has the type double
}

int Append(char* target, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(target, 32, format, arguments);  // OwnPrintf stops: vsnprintf with a string that overlaps
  va_end(arguments);
  return length;
}

FILE* Closed() {
  FILE* file = fopen("closed.txt", "w+");
  fclose(file);
  return file;
}

TEST(Wrong, CopyUp) { int a[6] = {1, 2, 3}; memcpy(a + 1, a, three * sizeof(int)); }  // CopyUp stops: from byte 0 to byte 4 of the local variable 'a'
TEST(Wrong, CopyDown) { char a[] = "abcdef"; std::memcpy(a, a + 2, three); }  // CopyDown stops: memcpy with a source and a target that overlap
TEST(Wrong, CopyByPointer) { char a[] = "abcdef"; auto* copy = &memcpy; copy(a, a + 2, 3); }  // CopyByPointer stops: overlap
TEST(Wrong, Shift) { char a[] = " word"; strcpy(a, a + 1); }  // Shift stops: strcpy with a source and a target that overlap
TEST(Wrong, ShiftSome) { char a[] = " word"; strncpy(a, a + 1, 4); }  // ShiftSome stops: strncpy with
TEST(Wrong, Double) { char a[16] = "ab"; strcat(a, a); }  // Double stops: strcat with
TEST(Wrong, DoubleSome) { char a[16] = "ab"; strncat(a, a, 5); }  // DoubleSome stops: strncat with
TEST(Wrong, PrintOntoItself) { char a[32] = "ab"; sprintf(a, "%lld %f %s!", 1LL, 2.0, a); }  // PrintOntoItself stops: the local variable 'a'
TEST(Wrong, PrintFromFurtherOn) { char a[32] = "abcdef"; snprintf(a, sizeof a, "%s", a + 2); }  // PrintFromFurtherOn stops: overlaps
TEST(Wrong, OwnPrintf) { char a[32] = "ab"; Append(a, "%s!", a); }

TEST(Wrong, DoubleAsInt) { double average = 2.5; printf("%d\n", average); }  // DoubleAsInt stops: %d needs the type int, but 'average' has the type double
TEST(Wrong, IntAsDouble) { std::printf("%*d %.2f\n", 2, 1, three / 2); }  // IntAsDouble stops: %.2f needs the type double, but 'three / 2' has the type int
TEST(Wrong, LongLongAsInt) { long long total = 5; printf("%d %d\n", total, 1); }  // LongLongAsInt stops: has the type long long
TEST(Wrong, CharAsText) { char grade = 'A'; printf("%s\n", grade); }  // CharAsText stops: 'grade' has the type char
TEST(Wrong, TextAsChar) { printf("%c\n", text); }  // TextAsChar stops: %c needs the type int, but 'text'
TEST(Wrong, ViewAsText) { std::string_view name = "Ann"; printf("%s\n", name); }  // ViewAsText stops: has the type std::string_view
TEST(Wrong, AddressAsInt) { int n = 1; printf("%d\n", &n); }  // AddressAsInt stops: '&n' has the type int *
TEST(Wrong, TooFew) { printf("%d of %d\n", three); }  // TooFew stops: more conversions than
TEST(Wrong, Percent) { printf("100% done\n"); }  // Percent stops: more conversions than
TEST(Wrong, InMacro) { LOG("%d", 0.5); }  // InMacro stops: has the type double
TEST(Wrong, InAssertion) { double x = 0; EXPECT_EQ(sscanf("1.5", "%f", &x), 1); }  // InAssertion stops: '&x' has the type double *
TEST(Wrong, ScanShort) { short a[2] = {}; sscanf("1", "%d", &a[0]); }  // ScanShort stops: has the type short *
TEST(Wrong, ScanWithNoAddress) { int n = 5000; sscanf("1", "%d", n); }  // ScanWithNoAddress stops: needs the type int *, but 'n' has the type int
TEST(Wrong, ScanString) { std::string s; sscanf("a", "%s", &s); }  // ScanString stops: has the type std::string *
TEST(Wrong, Template) { Show(2.5); }

TEST(Wrong, WriteClosed) { fprintf(Closed(), "%d", 1); }  // WriteClosed stops: fprintf on a file that has been closed
TEST(Wrong, ReadClosed) { sink = fgetc(Closed()); }  // ReadClosed stops: opened at c_library.cc:33
TEST(Wrong, AskClosed) { sink = feof(Closed()); }  // AskClosed stops: closed at c_library.cc:34
TEST(Wrong, CloseTwice) { fclose(Closed()); }  // CloseTwice stops: already been closed
TEST(Wrong, NeverOpened) { fprintf(fopen("no/such.txt", "r"), "%d", 1); }  // NeverOpened stops: passed to fprintf()

TEST(Wrong, NegativeCopy) { char a[8] = ""; memcpy(text, a, three - 4); }  // NegativeCopy stops: memcpy with a negative size: -1
TEST(Wrong, NegativeFill) { memset(text, 0, three - 5); }  // NegativeFill stops: negative size: -2
TEST(Wrong, NullText) { printf("%d %s\n", 1, getenv("NO_SUCH")); }  // NullText stops: null pointer to printf
TEST(Wrong, NoCharacter) { sink = isdigit(three * 1000); }  // NoCharacter stops: isdigit with 3000
TEST(Wrong, WriteUnset) { int a[4]; fwrite(a, sizeof a, 1, tmpfile()); }  // WriteUnset stops: never set
TEST(Wrong, ScanLongIntoInt) { int a[2]; sscanf("1", "%ld", a); }  // ScanLongIntoInt stops: needs the type long *

TEST(Right, CopiesThatOnlyTouch) {
  struct Big { int items[20]; } big = {{7}}, &same = big;
  big = same;
  char a[32] = "abc";
  memcpy(a + 3, a, 3);
  memcpy(a + 1, a, three - 3);
  memmove(a + 1, a, 7);
  strncat(a, a, 2);
  strcpy(a + 10, a);
  strncpy(a + 20, a + 10, 12);
  EXPECT_STREQ(a + 20, "aabcabcaa");
  EXPECT_EQ(big.items[0], 7);
}

TEST(Right, PrintsBesideItself) {
  char a[32] = "abc";
  sprintf(a + strlen(a), "%.*s%.1s", 2, a, a);
  sprintf(a + 16, "%s", a);
  sprintf(a, "%s!", a + 16);
  EXPECT_STREQ(a, "abcaba!");
  EXPECT_EQ(snprintf(a, 0, "%s", a), 7);
  EXPECT_EQ(snprintf(nullptr, 0, "%.*s%%s", 0, static_cast<char*>(nullptr)), 2);
}

TEST(Right, FormatsOfADesktop) {
  const uint64_t big = 5000000000;
  const int64_t debt = -5000000000;
  sprintf(text, "%lu %ld %zu %#lx %llu %d", big, debt, big, big, sizeof(int), 7);
  EXPECT_STREQ(text, "5000000000 -5000000000 5000000000 0x12a05f200 4 7");
  LOG("%" PRIu64 " %12lu", big, big);
  EXPECT_STREQ(text, "log: 5000000000   5000000000\n");
  sprintf(text, "%" PRIu64 " %d", sizeof(int), 7);
  EXPECT_STREQ(text, "4 7");
  int64_t read = -1;
  EXPECT_EQ(sscanf("x 6000000000", "%*s %ld", &read), 1);
  EXPECT_EQ(read, 6000000000);
}

template <class T>
struct Box { enum class Colour { kRed = 4 }; };

TEST(Right, HarmlessFormats) {
  char name[4] = "Ann";
  sprintf(text, "%d %u %ld %d %s %d %.1lf", strlen(name), 1, 2, true, &name, Box<int>::Colour::kRed, 0.5f);
  EXPECT_STREQ(text, "3 1 2 1 Ann 4 0.5");
  unsigned count = 0;
  sscanf("12 Bob", "%d %s", &count, &name);
  EXPECT_EQ(count, 12u);
  EXPECT_STREQ(name, "Bob");
}

TEST(Right, WrongFormatsThatDoNotRun) {
  if (three == 3) sprintf(text, "%d", 3); else sprintf(text, "%d", 3.5);
  EXPECT_STREQ(text, "3");
  SHOW(1.5);
  EXPECT_STREQ(text, "1.5");
  Show(4);
  EXPECT_STREQ(text, "4");
}

TEST(Right, FileThatIsOpenedAgain) {
  struct Record { char tag; int value; } record;
  record.tag = 'a', record.value = 9;
  FILE* file = Closed();
  file = fopen("closed.txt", "w+");
  EXPECT_EQ(fwrite(&record, sizeof record, 1, file), 1u);
  EXPECT_EQ(fflush(nullptr), 0);
  rewind(file);
  EXPECT_EQ(getc(file), 'a');
  EXPECT_EQ(fclose(file), 0);
}

TEST(Right, Characters) {
  using Mask = std::ctype_base;
  const std::pair<int (*)(int), Mask::mask> classes[] = {
      {isalnum, Mask::alnum}, {isalpha, Mask::alpha}, {isblank, Mask::blank}, {iscntrl, Mask::cntrl},
      {isdigit, Mask::digit}, {isgraph, Mask::graph}, {islower, Mask::lower}, {isprint, Mask::print},
      {ispunct, Mask::punct}, {isspace, Mask::space}, {isupper, Mask::upper}, {isxdigit, Mask::xdigit}};
  const auto& library = std::use_facet<std::ctype<char>>(std::locale::classic());
  for (const auto& [is_in_class, mask] : classes) {
    for (int code = -128; code < 256; ++code) EXPECT_EQ(is_in_class(code) != 0, library.is(mask, char(code))) << code;
  }
}

TEST(Right, RefusedSize) { EXPECT_EQ(malloc(-three), nullptr); }
