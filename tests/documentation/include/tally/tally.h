#pragma once

namespace tally {

class Tally {
 public:
  void Add(int amount);
  int total() const { return total_; }

 private:
  int total_ = TALLY_START;
};

template <class T>
int SizeOf(const T& container) {
  int unused;  // A reader is not shown the warning about this.
  return container.size();
}

}  // namespace tally
