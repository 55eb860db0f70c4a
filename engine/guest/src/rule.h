// The guest's half of an EXPECT_CALL or ON_CALL: its matchers and actions.
#pragma once

#include "node.h"

namespace redgreen {

struct RuleData : Rule {
  bool Accepts(void** arguments) const;
  // Why it refuses the arguments, or nothing.
  std::string Objections(const FunctionType& type, void** arguments) const;

  const char* file;
  int line;
  // The engine's number for an EXPECT_CALL; -1 for an ON_CALL.
  int id = -1;
  std::vector<AnyMatcher> matchers;
  AnyMatcher with;
  std::vector<AnyAction> once;
  // WillRepeatedly's or WillByDefault's.
  AnyAction always;
};

struct MockMethod::Rules {
  // Oldest first.
  std::vector<std::unique_ptr<RuleData>> expectations, defaults;
};

// The sequence of the living InSequence object, or 0.
extern unsigned implicit_sequence;

}  // namespace redgreen
