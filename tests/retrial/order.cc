// Each test in the suite Order passes with g++ on x86-64, and its note must name the line that is marked with its
// name. Those in the suite Wrong fail there too, and get no note.
// Passes: 1
// Fails: 12
#include <gmock/gmock.h>

#include <memory>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

struct Pad {
  virtual ~Pad() = default;
  virtual int Row() = 0;
  virtual int Column() = 0;
};
struct MockPad : Pad {
  MOCK_METHOD(int, Row, (), (override));
  MOCK_METHOD(int, Column, (), (override));
};
int Cell(int row, int column) { return row * 4 + column; }
int Pressed(Pad& pad) {
  return Cell(pad.Row(), pad.Column());  // Mock notes: Cell(pad.Row(), pad.Column()) depends on the order
}
TEST(Order, Mock) {
  MockPad pad;
  testing::InSequence order;
  EXPECT_CALL(pad, Column()).WillOnce(testing::Return(1));
  EXPECT_CALL(pad, Row()).WillOnce(testing::Return(2));
  EXPECT_EQ(Pressed(pad), 9);
}

int Next() {
  static int count;
  return ++count;
}
int Minus(int a, int b) { return a - b; }
int Sum(int a, int b) { return a + b; }
TEST(Order, Counter) {
  Sum(Next(), Next());
  EXPECT_EQ(Minus(Next(), Next()), 1);  // Counter notes: Minus(Next(), Next()) depends
  Sum(Next(), -Next());
}
TEST(Order, Increment) {
  int i = 0;
  EXPECT_EQ(Minus(i++, i++), 1);  // Increment notes: Minus(i++, i++) depends
}

std::string Word(std::istream& in) {
  std::string word;
  in >> word;
  return word;
}
TEST(Order, Stream) {
  std::istringstream in("one two");
  auto pair = std::make_pair(Word(in),  // Stream notes: std::make_pair(Word(in), Word(in)) depends
                             Word(in));
  EXPECT_EQ(pair.first, "two");
}

struct Stack {
  std::vector<int> items;
  int Pop() {
    int top = items.back();
    items.pop_back();
    return top;
  }
  int Count() const { return items.size(); }
};
struct Node {
  Node(int left, int right) : left(left), right(right) {}
  int left, right;
};
TEST(Order, Constructor) {
  Stack stack{{1, 2}};
  Node node(stack.Pop(), stack.Pop());  // Constructor notes: node(stack.Pop(), stack.Pop()) depends
  EXPECT_EQ(node.left, 1);
}
TEST(Order, Assertion) {
  Stack stack{{1, 2}};
  EXPECT_EQ(stack.Pop(), stack.Count());  // Assertion notes: EXPECT_EQ(stack.Pop(), stack.Count()) depends
}

int Keep(std::unique_ptr<Node>, int left) { return left; }
TEST(Order, Move) {
  auto node = std::make_unique<Node>(3, 4);
  EXPECT_EQ(Keep(std::move(node), node->left), 3);  // Move notes: Keep(std::move(node), node->left) depends
}

struct Tree {
  Tree(Tree* left, Tree* right, char name) : left(left), right(right), name(name) {}
  std::unique_ptr<Tree> left, right;
  char name;
};
Tree* Parse(std::string& postfix) {
  char name = postfix.back();
  postfix.pop_back();
  if (name != '-') return new Tree(nullptr, nullptr, name);
  return new Tree(Parse(postfix), Parse(postfix), name);  // Recursion notes: Tree(Parse(postfix), Parse(postfix), name)
}
TEST(Order, Recursion) {
  std::string postfix = "ab-c-";
  std::unique_ptr<Tree> tree(Parse(postfix));
  ASSERT_EQ(tree->right->name, 'c');
  EXPECT_EQ(tree->left->left->name, 'a');
}
TEST(Order, Lambda) {
  auto next = [n = 0]() mutable { return ++n; };
  EXPECT_EQ(Cell(next(), next()), 9);  // Lambda notes: Cell(next(), next()) depends
}

TEST(Wrong, InEitherOrder) { EXPECT_EQ(Minus(Next(), Next()), 0); }
TEST(Wrong, BesideSuchACall) {
  Stack stack{{1, 2}};
  EXPECT_EQ(Sum(stack.Pop(), stack.Pop()), 4);
}
TEST(Wrong, InBraces) {
  Stack stack{{1, 2}};
  Node node{stack.Pop(), stack.Pop()};
  EXPECT_EQ(node.left, 1);
}
TEST(Right, InEitherOrder) { EXPECT_GT(Sum(Next(), Next()), 0); }
