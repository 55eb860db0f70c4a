// A matcher for one type, as the glue sees it.
#pragma once

#include <redgreen/mock/all.h>

#include "host.h"

namespace redgreen {

struct Node {
  virtual ~Node() = default;
  virtual bool Matches(const void* value, Listener& listener) const = 0;
  virtual std::string Description(bool negated) const = 0;

  mutable unsigned references = 1;
};

std::string Description(const AnyMatcher& matcher, bool negated = false);
std::vector<AnyMatcher> Adopt(Node* const* nodes, size_t count);

// A match with its explanation, which is left out if `listener` would not hear it.
struct Verdict {
  Verdict(const Node* node, const void* value, const Listener& listener);
  Verdict(const AnyMatcher& matcher, const void* value, const Listener& listener)
      : Verdict(matcher.node(), value, listener) {}
  // The explanation after a comma, if there is one.
  std::string Aside() const { return explanation.empty() ? "" : ", " + explanation; }

  bool matches;
  std::string explanation;
};

// The Node of `matches(value, listener)` and `describe(negated)`.
template <class MatchWith, class DescribeWith>
Node* NodeOf(MatchWith matches, DescribeWith describe) {
  struct Both : Node {
    Both(MatchWith matches, DescribeWith describe)
        : matches(std::move(matches)), describe(std::move(describe)) {}
    bool Matches(const void* value, Listener& listener) const override { return matches(value, listener); }
    std::string Description(bool negated) const override { return describe(negated); }
    MatchWith matches;
    DescribeWith describe;
  };
  return new Both(std::move(matches), std::move(describe));
}

}  // namespace redgreen
