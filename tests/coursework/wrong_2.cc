// Student mistakes: five with object lifetimes and types, and nine with arrays inside valid memory.
#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

static volatile long long sink;

namespace accounts {
struct Account {
  virtual ~Account() = default;
  void deposit(int amount) { balance += amount; }
  int balance = 0;
};
TEST(Objects, CallocInsteadOfNew) {
  auto* account = static_cast<Account*>(std::calloc(1, sizeof(Account)));
  account->deposit(20);  // HERE CallocInsteadOfNew: no constructor ever ran
  std::free(account);
}
}  // namespace accounts

namespace game {
struct Level {
  virtual ~Level() {}
  virtual int enemies() const { return 3; }
};
void clear(Level& level) { level.~Level(); }
TEST(Objects, DestructorCalledToClear) {
  Level* level = new Level;
  clear(*level);
  sink = level->enemies();  // HERE DestructorCalledToClear: virtual call on a destroyed object
  ::operator delete(level);
}
}  // namespace game

namespace widgets {
struct Widget {
  explicit Widget(int width) : width(width) {}
  virtual ~Widget() = default;
  int width;
};
struct Button : Widget {
  Button() : Widget(defaultWidth()) {}  // HERE MemberCalledBeforeBaseIsBuilt: member call before the base is initialised
  int defaultWidth() const { return 80; }
};
TEST(Objects, MemberCalledBeforeBaseIsBuilt) { sink = Button().width; }
}  // namespace widgets

namespace tokens {
struct Token {
  int line = 1;
};
struct Number : Token {
  double value = 2.5;
};
TEST(Objects, UniquePointerToPlainBase) {
  std::unique_ptr<Token> token = std::make_unique<Number>();
  sink = token->line;
  token.reset();  // HERE UniquePointerToPlainBase: a Number is deleted through Token, which has no virtual destructor
}
}  // namespace tokens

namespace menu {
using Action = void (*)(int);
int addToTotal(int amount) { return static_cast<int>(sink = amount); }
struct Entry {
  char key;
  Action action;
};
TEST(Objects, MenuActionHasAnotherReturnType) {
  Entry entry{'a', (Action)addToTotal};
  entry.action(5);  // HERE MenuActionHasAnotherReturnType: an int(int) is called as a void(int)
}
}  // namespace menu

namespace gradebook {
struct Record {
  int marks[4];
  int total;
};
int sum(const Record& record) {
  int result = 0;
  for (int i = 1; i <= 4; ++i) result += record.marks[i];  // HERE MarksCountedFromOne: marks[4] is the next member
  return result;
}
TEST(Arrays, MarksCountedFromOne) { sink = sum({{55, 62, 71, 48}, 0}); }
}  // namespace gradebook

namespace flights {
struct Flight {
  char origin[3];
  char destination[4];
};
TEST(Arrays, AirportCodeHasNoRoomForTerminator) {
  std::string code = "LHR";
  Flight flight{};
  std::strcpy(flight.origin, code.c_str());  // HERE AirportCodeHasNoRoomForTerminator: the terminator lands in destination
  sink = flight.origin[0];
}
}  // namespace flights

namespace stacks {
struct Stack {
  int top = 0;
  int items[4] = {};
  void push(int value) { items[top++] = value; }  // HERE LastMemberSpillsIntoNextStack: items[4] is the next stack's top
};
TEST(Arrays, LastMemberSpillsIntoNextStack) {
  Stack pegs[3];
  for (int disc = 4; disc >= 0; --disc) pegs[0].push(disc);
  sink = pegs[0].top;
}
}  // namespace stacks

namespace squares {
TEST(Arrays, ReserveMistakenForResize) {
  std::vector<int> squares;
  squares.reserve(10);
  for (int i = 0; i < 10; ++i) squares[i] = i * i;  // HERE ReserveMistakenForResize: size() is still 0
  sink = squares.size();
}
}  // namespace squares

namespace undo {
int undoLast(std::vector<int>& moves) {
  const int& last = moves.back();
  moves.pop_back();
  return last;  // HERE ReferenceToPoppedElement: the element is now between size() and capacity()
}
TEST(Arrays, ReferenceToPoppedElement) {
  std::vector<int> moves{4, 8, 15, 16};
  sink = undoLast(moves);
}
}  // namespace undo

namespace labels {
TEST(Arrays, ViewOfShortTemporaryString) {
  std::string_view label = "Q" + std::to_string(7);
  sink = label[0];  // HERE ViewOfShortTemporaryString: the short string ended at the previous semicolon
}
}  // namespace labels

namespace life {
struct Board {
  bool alive[4][4] = {};
  int besideCount(int row, int column) const {
    return alive[row][column - 1] + alive[row][column + 1];  // HERE NeighbourWrapsIntoNextRow: column 4 of a row of 4
  }
};
TEST(Arrays, NeighbourWrapsIntoNextRow) { sink = Board{}.besideCount(1, 3); }
}  // namespace life

namespace rainfall {
struct Year {
  std::array<int, 12> millimetres{};
  int readings = 0;
  void add(int month, int amount) {
    millimetres[month] += amount;  // HERE DecemberIsMonthTwelve: index 12 is the next member
    ++readings;
  }
};
TEST(Arrays, DecemberIsMonthTwelve) {
  Year year;
  year.add(12, 80);
  sink = year.readings;
}
}  // namespace rainfall

namespace queues {
class Ring {
 public:
  int newest() const { return slots_[(tail_ - 1) % 8]; }  // HERE NegativeRemainderAsIndex: index -1 is the previous member
  void push(int value) {
    slots_[tail_] = value;
    tail_ = (tail_ + 1) % 8;
  }

 private:
  int tail_ = 0;
  int slots_[8] = {};
};
TEST(Arrays, NegativeRemainderAsIndex) {
  Ring ring;
  for (int i = 0; i < 8; ++i) ring.push(i);
  sink = ring.newest();
}
}  // namespace queues
