#include "login.h"

int Login::NewCode() {
  newest_ = Code{dice_.Below(10000), clock_.Seconds()};
  return newest_->digits;
}

bool Login::Accepts(int code) {
  if (!newest_ || code != newest_->digits) return false;
  const int age = clock_.Seconds() - newest_->made_at;
  newest_.reset();
  return age < 60;
}
