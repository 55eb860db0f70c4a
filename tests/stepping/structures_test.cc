#include <gmock/gmock.h>

#include <cstdio>
#include <memory>

struct Node {
  int value;
  Node* next;
};

struct Branch {
  int key;
  std::unique_ptr<Branch> left, right;
};

void Insert(std::unique_ptr<Branch>& tree, int key) {
  if (!tree) {
    tree.reset(new Branch{key, nullptr, nullptr});
    return;
  }
  Insert(key < tree->key ? tree->left : tree->right, key);
}

int* Escape() {
  int local = 7;
  int* address = &local;
  return address;
}

TEST(Memory, List) {
  Node* head = new Node{1, new Node{2, new Node{3, nullptr}}};
  Node* second = head->next;
  int unset;
  std::puts("built");
  head->next->next = nullptr;
  delete second;
  EXPECT_EQ(head->value, 1);
  unset = head->next->value;
}

TEST(Memory, Tree) {
  std::unique_ptr<Branch> root;
  for (int key : {50, 30, 70, 20, 40, 80}) Insert(root, key);
  EXPECT_EQ(root->key, 30);
}

TEST(Memory, Dangling) {
  int numbers[3] = {4, 30, 200};
  int* middle = &numbers[1];
  int* gone = Escape();
  *middle = *gone;
}

struct Scale {
  virtual ~Scale() = default;
  virtual int Weigh(int item) = 0;
};

struct MockScale : Scale {
  MOCK_METHOD(int, Weigh, (int), (override));
};

struct Shop : testing::Test {
  void SetUp() override {
    tare = 5;
  }
  int tare = 0;
  MockScale scale;
};

TEST_F(Shop, Weighs) {
  EXPECT_CALL(scale, Weigh(3)).WillOnce([this](int item) {
    return item + tare;
  });
  int weight = scale.Weigh(3);
  EXPECT_EQ(weight, 8);
}
