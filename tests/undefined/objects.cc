// Objects that are used as what they are not, or outside their lives, marked as in tests/faults/faults.cc.
// Passes: 19
// Fails: 32
#include <gtest/gtest.h>

#include <cstdlib>
#include <cstring>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <variant>
#include <vector>

volatile long long sink;

struct Shape { virtual ~Shape() = default; virtual int Area() const { return 0; } };
struct Circle : Shape { int radius = 1; int Radius() const { return radius; } };  // Method stops: Circle that has already been destroyed
struct Square : Shape { int side = 2; };
struct Engine { virtual int Start() { return 1; } };

TEST(Class, Sibling) {
  std::unique_ptr<Shape> shape = std::make_unique<Square>();
  sink = static_cast<Circle*>(shape.get())->radius;  // Sibling stops: casts to the class Circle, but the object's class is Square
}
TEST(Class, OnlyBase) { Shape shape; sink = ((Circle&)shape).Radius(); }  // OnlyBase stops: the local variable 'shape'
TEST(Class, Unrelated) { Engine engine; sink = reinterpret_cast<Shape*>(&engine)->Area(); }  // Unrelated stops: but its class is Engine
TEST(Class, NoClass) { int numbers[2] = {7, 8}; void* any = numbers; sink = static_cast<Circle*>(any)->radius; }  // NoClass stops: which it is not

struct Node { std::string name; std::vector<int> marks; std::list<short> tags; std::map<int, int> counts; };
Node* Raw() { return static_cast<Node*>(malloc(sizeof(Node))); }

TEST(Unconstructed, String) { Raw()->name = "Ann"; }  // String stops: std::string that was never constructed, in memory from malloc
TEST(Unconstructed, Vector) { Raw()->marks.push_back(1); }  // Vector stops: std::vector that was never constructed
TEST(Unconstructed, List) { Raw()->tags.push_back(1); }  // List stops: std::list that was never constructed
TEST(Unconstructed, Map) { Raw()->counts[1] = 2; }  // Map stops: std::map that was never constructed
TEST(Unconstructed, Compared) { EXPECT_EQ(Raw()->name, std::string()); }  // Compared stops: never constructed
TEST(Unconstructed, Zeroed) { static_cast<Node*>(calloc(1, sizeof(Node)))->name = "Ann"; }  // Zeroed stops: never constructed
TEST(Unconstructed, Virtual) { sink = static_cast<Circle*>(malloc(sizeof(Circle)))->Area(); }  // Virtual stops: that was never constructed
TEST(Unconstructed, Cleared) { Circle circle; memset((void*)&circle, 0, sizeof circle); sink = circle.Radius(); }  // Cleared stops: has been overwritten
union Either { int number; std::string text; Either() {} ~Either() {} };
TEST(Unconstructed, InUnion) { Either either; either.text = "Ann"; }  // InUnion stops: the local variable 'either'

struct Person {
  std::string greeting, name;
  Person() : greeting("Hello, " + Name()), name("Ann") {}  // MemberOrder stops: before it has been constructed
  const std::string& Name() const { return name; }
};
TEST(Unconstructed, MemberOrder) { Person person; }

struct Account {
  std::string owner = "Ann";
  int balance = 5;
};
struct Counter {
  int count;
  explicit Counter(int count) : count(count) {}
  ~Counter() { sink = 0; }  // TwiceOwn stops: Counter is destroyed a second time
};

TEST(Destroyed, Number) {
  alignas(Account) char room[sizeof(Account)];
  Account* account = new (room) Account;
  account->~Account();
  sink = account->balance;  // Number stops: Account that has already been destroyed
}
TEST(Destroyed, Text) { auto* account = new Account; account->~Account(); sink = account->owner.size(); }  // Text stops: already been destroyed
TEST(Destroyed, Method) { auto* circle = new Circle; circle->~Circle(); sink = circle->Radius(); }
TEST(Destroyed, TwiceOwn) { Counter counter(1); counter.~Counter(); }
TEST(Destroyed, TwiceString) { std::string text = "Ann"; std::destroy_at(&text); }  // TwiceString stops: std::string is destroyed a second time
TEST(Destroyed, Optional) { std::optional<Account> maybe(std::in_place); Account& kept = *maybe; maybe.reset(); sink = kept.balance; }  // Optional stops: already been destroyed
TEST(Destroyed, Variant) {
  std::variant<std::vector<int>, std::monostate> either;
  auto& kept = std::get<0>(either);
  either = std::monostate();
  sink = kept.size();  // Variant stops: std::vector that has already been destroyed
}

struct Reporter {
  std::vector<int>* log;
  ~Reporter() { log->push_back(1); }  // Member stops: already been destroyed
};
struct Service { Reporter reporter{&log}; std::vector<int> log; };
TEST(Destroyed, Member) { Service service; }

struct Diesel : Engine { int Start() override { return 2; } };
struct Plain { ~Plain() {} };
struct Fancy : Plain { ~Fancy() { sink = 1; } };
struct Stack : std::vector<int> {};

TEST(Delete, SameSize) { Engine* engine = new Diesel; delete engine; }  // SameSize stops: class Diesel through a pointer to Engine
TEST(Delete, Owned) { std::unique_ptr<Engine> engine = std::make_unique<Diesel>(); }  // Owned stops: no virtual destructor
TEST(Delete, Empty) { using Alias = Plain; Alias* plain = new Fancy; delete plain; }  // Empty stops: class Fancy through a pointer to Plain
TEST(Delete, Container) { std::vector<int>* numbers = new Stack; delete numbers; }  // Container stops: no virtual destructor
TEST(Delete, Shared) { Engine* raw = new Diesel; std::shared_ptr<Engine> engine(raw); }  // Shared stops: no virtual destructor

void Deposit(Account* account) { ++account->balance; }
int Twice(int number) { return 2 * number; }
void (*const handlers[])(void*) = {reinterpret_cast<void (*)(void*)>(Deposit)};

TEST(Call, OtherPointer) { Account account; handlers[account.balance - 5](&account); }  // OtherPointer stops: calls Deposit(Account*) through a pointer of another function type
TEST(Call, OtherNumber) { auto call = (int (*)(const char*))Twice; sink = call("2"); }  // OtherNumber stops: calls Twice(int)
TEST(Call, OtherCount) { auto call = (int (*)(int, double))Twice; sink = call(1, 2); }  // OtherCount stops: int (int, double)
TEST(Call, AtOnce) { sink = ((double (*)(double))Twice)(1); }  // AtOnce stops: another function type
TEST(Call, Lambda) { auto call = (void (*)(int))+[](Account*) {}; call(1); }  // Lambda stops: calls a lambda

// Right programs that look like those.

struct Named { virtual ~Named() = default; std::string name = "n"; };
struct Left : virtual Named { int left = 1; Left() { name += "l"; } ~Left() override { name.clear(); } };
struct Other : virtual Named { int other = 2; Other() { name += "o"; } };
struct Tag { int tag = 3; };
struct Both : Tag, Left, Other { int both = 4; };

TEST(Right, VirtualBases) {
  std::unique_ptr<Other> other = std::make_unique<Both>();
  Both& both = static_cast<Both&>(*other);
  EXPECT_EQ(both.left + other->other + static_cast<Both*>(static_cast<Tag*>(&both))->both, 7);
  EXPECT_EQ(dynamic_cast<Left*>(other.get())->name, "nlo");
  EXPECT_EQ(static_cast<Both*>(static_cast<Left*>(nullptr)), nullptr);
}

template <class T> struct Single { static inline T* instance; Single() { instance = static_cast<T*>(this); } };
template <class T> struct Visited { T* self = static_cast<T*>(this); virtual ~Visited() = default; };
struct Game : Visited<Game>, Single<Game> { int score = 1; };
TEST(Right, BaseKeepsItsDerivedClass) { Game game; EXPECT_EQ(Single<Game>::instance->score + game.self->score, 2); }

struct Log : std::ostream { std::stringbuf buffer; Log() : std::ostream(&buffer) {} };
TEST(Right, BaseTakesAddressOfMember) { Log log; log << 1; EXPECT_EQ(log.buffer.str(), "1"); }

struct NeverDefined { virtual void Run(); int count; };
int CountOf(NeverDefined* given) { return given ? given->count : 0; }
TEST(Right, ClassWithNoTable) { EXPECT_EQ(CountOf(nullptr), 0); }

struct Item {
  std::string text;
  int number;
  Item() {}
  explicit Item(int number) : text("item"), number(number) {}
  Item(const Item& other) : text(other.text), number(other.number) {}
  ~Item() { number = 0; }
};

TEST(Right, ConstructedInRawMemory) {
  for (void* room : {malloc(sizeof(Item)), calloc(1, sizeof(Item))}) {
    Item* item = new (room) Item;
    EXPECT_TRUE(item->text.empty());
    item->~Item();
    free(room);
  }
}

TEST(Right, ZeroedNumbers) {
  struct Cell { int count; unsigned flag : 1; Cell* next; };
  Cell* cells = static_cast<Cell*>(calloc(2, sizeof(Cell)));
  cells[0].flag = 1;
  const Cell copy = cells[1];
  EXPECT_EQ(++cells[0].count + copy.count + copy.flag + strlen(reinterpret_cast<char*>(&cells[1])), 1u);
  free(cells);
}

TEST(Right, SlotIsUsedAgain) {
  alignas(Item) unsigned char room[sizeof(Item)], spare[sizeof(Item)];
  (new (room) Item(1))->~Item();
  for (size_t i = 0; i < sizeof room; ++i) spare[i] = room[i];
  Item* blank = new (room) Item;
  const Item copy = *blank;
  blank->~Item();
  void** link = new (room) void*(spare);
  EXPECT_EQ(*link, spare);
}

TEST(Right, DestroyedAndMadeAgain) {
  Item item(1);
  item.~Item();
  new (&item) Item(2);
  EXPECT_EQ(item.number, 2);
}

struct Probe { static inline int ended; ~Probe() { ++ended; } };
TEST(Right, EmptyClassInOnePlace) {
  alignas(Probe) char room[1];
  for (int turn = 0; turn < 2; ++turn) (new (room) Probe)->~Probe();
  EXPECT_EQ(Probe::ended, 2);
}

struct Maybe {
  union { Item item; };
  bool has_item = true;
  Maybe() : item(1) {}
  void Reset() { if (std::exchange(has_item, false)) item.~Item(); }
  ~Maybe() { Reset(); }
};
TEST(Right, FirstMemberEndsEarly) { Maybe maybe; maybe.Reset(); EXPECT_FALSE(maybe.has_item); }

TEST(Right, LibraryEndsAndMoves) {
  std::optional<Item> maybe(1);
  maybe.reset();
  std::variant<std::string, int, Item> either = "text";
  either = 2, either.emplace<Item>(3), maybe.emplace(4);
  std::vector<Item> items(3, *maybe);
  items.pop_back(), items.emplace_back(5);
  std::string moved = std::move(items[0].text);
  items[0].text = "again";
  EXPECT_EQ(items.back().number + std::get<Item>(either).number, 8);
}

struct Base { virtual int Get() { return 1; } };
struct Derived final : Base { Derived(bool fails = false) { if (fails) throw 1; } int Get() override { return 2; } };
namespace shop { template <class T, int = 3> struct Box { struct Node { T value; }; }; }
typedef struct { int x; } Point;

TEST(Right, DeletedAsWhatItIs) {
  using Link = shop::Box<int>::Node;
  using Spot = Point;
  std::unique_ptr<const shop::Box<int, 3>::Node> node(new Link{1});
  std::unique_ptr<Point> point(new Spot{2});
  std::string* text = std::make_unique<std::string>("abc").release();
  Base* base = new Derived;
  EXPECT_EQ(node->value + point->x + base->Get() + text->size(), 8u);
  delete text;
  delete static_cast<Derived*>(base);
}

TEST(Right, SharedPointerKnowsTheClass) { std::shared_ptr<Base> base(new Derived); EXPECT_EQ(base->Get(), 2); }
TEST(Right, ConstructorThrows) { EXPECT_THROW((new Derived(true))->Base::Get(), int); }

extern int next_id, later_constant;
extern std::string later;
std::map<std::string, int>& Registry() { static std::map<std::string, int> all; return all; }
struct Token {};
struct Tally { int count; Token Add() { return ++count, Token(); } };
extern Tally tally;
struct Numbered { int id; Numbered(int id = next_id++) : id(id) {} };

const int early = (Registry()["early"] = later_constant + next_id++ + tally.count++);
const std::string* const address = std::addressof(later);
int next_id, later_constant = 7;
Tally tally;
Numbered several[3];
[[maybe_unused]] static Token token = tally.Add();
std::string later = "later";
inline const std::string shared = later + "!";

TEST(Right, GlobalsInOrder) { EXPECT_EQ(early + several[2].id + tally.count, 12); }
TEST(Right, AddressOfLaterGlobal) { EXPECT_EQ(*address + "!", shared); }

int Half(int number) noexcept { return number / 2; }
template <int (*function)(int)> int Apply(int number) { return function(number); }

TEST(Right, FunctionIsCastBack) {
  auto kept = reinterpret_cast<void (*)()>(Twice);
  int (*const functions[])(const int) = {reinterpret_cast<int (*)(int)>(kept), Half, abs, [](auto n) { return n; }};
  int sum = Apply<Twice>(1) + (sink < 0 ? Half : Half)(2) + (sink < 0 ? Twice : functions[0])(0);
  for (auto function : functions) sum += function(2);
  EXPECT_EQ(sum, 12);
}

int Compare(const int* first, const int* second) { return *first - *second; }
TEST(Right, ComparatorForTheCLibrary) {
  int numbers[] = {2, 1};
  qsort(numbers, 2, sizeof(int), reinterpret_cast<int (*)(const void*, const void*)>(Compare));
  EXPECT_EQ(numbers[0], 1);
}

using Size = std::size_t;
enum Level : std::uint8_t { kLow };
template <class T> struct Holder { using Item = T; static int Take(Item*, Holder&) { return 1; } };
template <class T> int Pick(typename T::Item*, T&) { return 1; }
namespace { struct Hidden {}; int Peek(const Hidden&, const Point* const*, Size, Level, std::int8_t[], shop::Box<int>::Node) { return 1; } }
int Text(const std::string&, std::ostream*, FILE*) { return 1; }
int Nothing(void) { return 1; }

TEST(Right, ParametersInOtherWords) {
  using namespace std;
  using Node = shop::Box<int, 3>::Node;
  using Spot = Point;
  Holder<Point> holder;
  int (*take)(Spot*, decltype(holder)&) = Holder<Point>::Take, (*pick)(Point*, Holder<Spot>&) = Pick;
  int (*peek)(struct Hidden const&, Spot const* const*, unsigned long, enum Level, signed char*, const Node) = Peek;
  int (*text)(const string&, ostream*, FILE*) = Text, (&nothing)() = Nothing;
  EXPECT_EQ(take({}, holder) + pick({}, holder) + peek({}, {}, 0, kLow, {}, {}) + text("", {}, {}) + nothing(), 5);
}
