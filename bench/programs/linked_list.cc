#include <gtest/gtest.h>

#include <iostream>

using namespace std;

struct Node {
  int value;
  Node* next;
};

Node* reversed(Node* head) {
  Node* done = nullptr;
  while (head) {
    Node* rest = head->next;
    head->next = done;
    done = head;
    head = rest;
  }
  return done;
}

struct Lengths : testing::TestWithParam<int> {};

TEST_P(Lengths, Reverse) {
  Node* head = nullptr;
  for (int i = 1; i <= GetParam(); i++) head = new Node{i, head};
  head = reversed(head);
  EXPECT_EQ(head->value, 1);
  while (head) delete exchange(head, head->next);
}

INSTANTIATE_TEST_SUITE_P(Short, Lengths, testing::Values(1, 2, 5));
