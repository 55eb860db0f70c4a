#include "shelf.h"

#include <algorithm>

void Shelf::Put(const std::string& title) {
  if (IsFull()) throw std::length_error("full");
  if (title != "" && std::none_of(titles_.begin(), titles_.end(), [&](const auto& own) { return own == title; }))
    titles_.push_back(title);
}

std::string Shelf::Take() {
  std::string last = titles_.back();
  titles_.pop_back();
  return last;
}

int Shelf::Longest() const {
  int longest = 0;
  size_t index = 0;
  while (index < titles_.size()) {
    const int length = titles_[index++].size();
    if (length > longest) longest = length;
  }
  return longest;
}

double Shelf::Fee(int days, bool is_member) const {
  double fee = (days - 7) * 0.5;
  if (is_member && days < 30 && !titles_.empty()) fee /= 2;
  return days > 7 ? fee
                  : 0;
}

int Next(int& counter) { return counter++ + -counter * 1; }

int Never(int n) { return n - 4; }
