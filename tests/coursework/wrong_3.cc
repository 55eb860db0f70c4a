// Student mistakes: nine with the C library and five with invalid iterators.
#include <gtest/gtest.h>

#include <cstdio>
#include <cstring>
#include <list>
#include <map>
#include <unordered_map>
#include <vector>

static volatile long long sink;

namespace playlist {
void removeAt(int* tracks, int count, int index) {
  std::memcpy(tracks + index, tracks + index + 1, (count - index - 1) * sizeof(int));  // HERE RemoveShiftsWithMemcpy: the ranges overlap
}
TEST(CLibrary, RemoveShiftsWithMemcpy) {
  int tracks[6] = {1, 2, 3, 4, 5, 6};
  removeAt(tracks, 6, 1);
  sink = tracks[1];
}
}  // namespace playlist

namespace trimming {
void trimLeft(char* text) {
  const char* start = text + std::strspn(text, " ");
  std::strcpy(text, start);  // HERE TrimCopiesOntoItself: source and destination overlap
}
TEST(CLibrary, TrimCopiesOntoItself) {
  char line[] = "  hello world";
  trimLeft(line);
  sink = line[0];
}
}  // namespace trimming

namespace appending {
TEST(CLibrary, SprintfAppendsToItsOwnBuffer) {
  char line[64] = "marks:";
  for (int mark : {52, 67}) {
    std::sprintf(line, "%s %d", line, mark);  // HERE SprintfAppendsToItsOwnBuffer: the output is also an argument
  }
  sink = line[0];
}
}  // namespace appending

namespace averages {
void describe(char* out, std::size_t size, int total, int count) {
  std::snprintf(out, size, "mean %d", 1.0 * total / count);  // HERE DoublePrintedAsInt: %d is given a double
}
TEST(CLibrary, DoublePrintedAsInt) {
  char text[32];
  describe(text, sizeof text, 130, 4);
  sink = text[0];
}
}  // namespace averages

namespace prices {
double parsePrice(const char* text) {
  double price = 0;
  std::sscanf(text, "%f", &price);  // HERE DoubleScannedAsFloat: %f is given a double*
  return price;
}
TEST(CLibrary, DoubleScannedAsFloat) { sink = parsePrice("3.75") > 1; }
}  // namespace prices

namespace dates {
struct Date {
  int year;
  short month;
  short day;
};
TEST(CLibrary, ShortScannedAsInt) {
  Date date{};
  sink = std::sscanf("2024-03", "%d-%d", &date.year, &date.month);  // HERE ShortScannedAsInt: %d is given a short*
}
}  // namespace dates

namespace commands {
TEST(CLibrary, WordLongerThanScanBuffer) {
  char* verb = new char[8];
  sink = std::sscanf("inventory all", "%s", verb);  // HERE WordLongerThanScanBuffer: ten bytes go into eight
  delete[] verb;
}
}  // namespace commands

namespace reading {
int firstByteThenClose(std::FILE* file) {
  int byte = std::fgetc(file);
  std::fclose(file);
  return byte;
}
TEST(CLibrary, EndOfFileAskedAfterClose) {
  std::FILE* file = std::tmpfile();
  ASSERT_TRUE(file != nullptr);
  sink = firstByteThenClose(file);
  sink = std::feof(file);  // HERE EndOfFileAskedAfterClose: the helper has closed the file
}
}  // namespace reading

namespace chunks {
TEST(CLibrary, UnterminatedTagPrinted) {
  char* tag = new char[4];
  std::strncpy(tag, "RIFFWAVE", 4);
  char text[64];
  sink = std::snprintf(text, sizeof text, "chunk %s", tag);  // HERE UnterminatedTagPrinted: %s reads past the four bytes
  delete[] tag;
}
}  // namespace chunks

namespace filtering {
void dropFails(std::vector<int>& marks) {
  for (auto it = marks.begin(); it != marks.end(); ++it) {  // HERE EraseResultIgnored: increments an erased iterator
    if (*it < 40) marks.erase(it);
  }
}
TEST(Containers, EraseResultIgnored) {
  std::vector<int> marks{70, 35, 64, 58};
  dropFails(marks);
  sink = marks.size();
}
}  // namespace filtering

namespace inserting {
TEST(Containers, IteratorKeptAcrossInsertWithSpareRoom) {
  std::vector<int> queue{10, 20, 30};
  queue.reserve(8);
  auto me = queue.begin() + 2;
  queue.insert(queue.begin(), 5);
  sink = *me;  // HERE IteratorKeptAcrossInsertWithSpareRoom: insert invalidated the iterators after it
}
}  // namespace inserting

namespace memo {
TEST(Containers, IteratorKeptAcrossRehash) {
  std::unordered_map<int, int> cache{{1, 1}};
  auto first = cache.find(1);
  for (int n = 2; n < 100; ++n) cache[n] = n * n;
  sink = first->second;  // HERE IteratorKeptAcrossRehash: the table has rehashed
}
}  // namespace memo

namespace library {
class Catalogue {
 public:
  std::map<int, int> loans() const { return loans_; }
  bool isOnLoan(int book) const {
    auto copy = loans();
    return copy.find(book) != loans_.end();  // HERE FindComparedWithOriginalsEnd: iterators of two different maps
  }

 private:
  std::map<int, int> loans_{{7, 1001}};
};
TEST(Containers, FindComparedWithOriginalsEnd) { sink = Catalogue().isOnLoan(7); }
}  // namespace library

namespace scheduler {
TEST(Containers, EraseThroughTheWrongList) {
  std::list<int> ready{1, 2, 3};
  std::list<int> blocked{4, 5};
  auto job = blocked.begin();
  ready.push_back(*job);
  ready.erase(job);  // HERE EraseThroughTheWrongList: the iterator belongs to blocked
  sink = ready.front();
}
}  // namespace scheduler
