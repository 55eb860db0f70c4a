#include "login.h"

int Login::NewCode() {
  newest_ = Code{1000 + dice_.Below(9000), clock_.Seconds()};
  return newest_->digits;
}

bool Login::Accepts(int code) {
  const auto newest = newest_;
  newest_.reset();
  return newest && code == newest->digits && clock_.Seconds() - newest->made_at < 60;
}
