#include "history.h"

History::~History() { Clear(); }

void History::Visit(const std::string& page) { newest_ = new Entry{page, newest_}; }

std::string History::Current() const { return newest_ ? newest_->page : ""; }

void History::Back() {
  if (!newest_) return;
  Entry* removed = newest_;
  delete removed;
  newest_ = removed->older;
}

void History::Clear() {
  while (newest_) Back();
}
