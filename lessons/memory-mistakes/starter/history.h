#pragma once

#include <string>

class History {
 public:
  History() = default;
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();

  void Visit(const std::string& page);
  // The newest page, or "" if there is none.
  std::string Current() const;
  // Removes the newest page, if there is one.
  void Back();
  void Clear();

 private:
  struct Entry {
    std::string page;
    Entry* older;
  };
  Entry* newest_ = nullptr;
};
