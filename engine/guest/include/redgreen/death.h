// Death tests. The statement runs in a second instance that starts as a copy of this one.
#pragma once

#include <redgreen/string_matcher.h>

namespace testing {

// Statuses are encoded as waitpid() gives them.
class ExitedWithCode {
 public:
  explicit ExitedWithCode(int code) : code_(code) {}
  bool operator()(int status) const { return status == code_ << 8; }

 private:
  int code_;
};

class KilledBySignal {
 public:
  explicit KilledBySignal(int signal) : signal_(signal) {}
  bool operator()(int status) const { return status == signal_; }

 private:
  int signal_;
};

}  // namespace testing

namespace redgreen {

bool IsUnsuccessful(int status);

struct DeathTest {
  void* statement;
  // Sets `finished` unless the statement returns early.
  void (*run)(void* statement, bool& finished);
  void* predicate;
  bool (*accepts)(void* predicate, int status);
};

bool Dies(const DeathTest& test, Node* stderr_matcher);

template <class Statement, class Predicate, class M>
bool Dies(Statement statement, Predicate predicate, const M& matcher) {
  const DeathTest test = {
      &statement, [](void* statement, bool& finished) { (*static_cast<Statement*>(statement))(finished); },
      &predicate,
      [](void* predicate, int status) -> bool { return (*static_cast<Predicate*>(predicate))(status); }};
  if constexpr (__is_convertible(const M&, std::string)) {
    return Dies(test, Bind<std::string>(testing::ContainsRegex(matcher)));
  } else {
    return Dies(test, Bind<std::string>(matcher));
  }
}

}  // namespace redgreen
