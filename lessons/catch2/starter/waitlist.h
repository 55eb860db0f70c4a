#pragma once

#include <stdexcept>
#include <string>
#include <vector>

class Waitlist {
 public:
  explicit Waitlist(int places) : places_(places) {}
  // False, with no change, if the list is full or has that name.
  bool Join(const std::string& name);
  // Removes whoever has waited longest. Throws std::out_of_range if nobody waits.
  std::string Next();
  int Size() const { return static_cast<int>(names_.size()); }

 private:
  int places_;
  std::vector<std::string> names_;
};
