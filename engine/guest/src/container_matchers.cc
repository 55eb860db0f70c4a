// The matchers of containers, over lists of their elements' addresses.

#include "node.h"

namespace redgreen {

struct Elements {
  Elements(ContainerType type, const void* container) : print(type.print_element) {
    type.list(container, *this);
  }
  ~Elements() {
    for (const Owned& copy : copies) copy.destroy(copy.object);
  }
  std::string Shown(size_t index) const { return Printed({at[index], print}); }

  PrintFunction print;
  std::vector<const void*> at;
  std::vector<Owned> copies;
};

void AddElement(Elements& elements, const void* element) { elements.at.push_back(element); }
void AddElement(Elements& elements, Owned copy) {
  elements.copies.push_back(copy), AddElement(elements, copy.object);
}

namespace {

using Matchers = std::vector<AnyMatcher>;

std::string Counted(size_t count) { return std::to_string(count) + (count == 1 ? " element" : " elements"); }

bool MatchInOrder(const Elements& elements, const Matchers& matchers, Listener& listener) {
  std::string reasons;
  for (size_t i = 0; i < matchers.size(); ++i) {
    const Verdict verdict(matchers[i], elements.at[i], listener);
    if (!verdict.matches)
      return listener << "whose element #" << i << " doesn't match" << verdict.Aside(), false;
    if (!verdict.explanation.empty())
      reasons += (reasons.empty() ? "" : ",\nand ") + ("whose element #" + std::to_string(i)) + " matches" +
                 verdict.Aside();
  }
  return listener << reasons, true;
}

std::string DescribeInOrder(const Matchers& matchers, bool negated) {
  if (matchers.size() == 1 && !negated) return "has 1 element that " + Description(matchers[0]);
  testing::Message text;
  text << (negated ? "doesn't have " : "has ") << Counted(matchers.size())
       << (negated ? ", or\n" : " where\n");
  for (size_t i = 0; i < matchers.size(); ++i)
    text << (i == 0    ? ""
             : negated ? ", or\n"
                       : ",\n")
         << "element #" << i << ' ' << Description(matchers[i], negated);
  return text.GetString();
}

// Pairs as many elements as it can with matchers that accept them, by augmenting paths.
class Pairing {
 public:
  static constexpr size_t kNone = SIZE_MAX;

  Pairing(const Elements& elements, const Matchers& matchers)
      : matcher_of(elements.at.size(), kNone), width_(matchers.size()), element_of_(width_, kNone) {
    for (const void* element : elements.at) {
      for (const AnyMatcher& matcher : matchers)
        accepts_.push_back(Verdict(matcher, element, Listener(nullptr)).matches);
    }
    for (size_t element = 0; element < matcher_of.size(); ++element) {
      std::vector<char> seen(width_);
      size += Place(element, seen);
    }
  }

  bool Accepts(size_t element, size_t matcher) const { return accepts_[element * width_ + matcher]; }

  std::vector<size_t> matcher_of;
  size_t size = 0;

 private:
  bool Place(size_t element, std::vector<char>& seen) {
    for (size_t matcher = 0; matcher < width_; ++matcher) {
      if (!Accepts(element, matcher) || std::exchange(seen[matcher], true)) continue;
      if (element_of_[matcher] != kNone && !Place(element_of_[matcher], seen)) continue;
      element_of_[matcher] = element, matcher_of[element] = matcher;
      return true;
    }
    return false;
  }

  size_t width_;
  std::vector<size_t> element_of_;
  std::vector<char> accepts_;
};

bool MatchAnyOrder(Arrangement arrangement, const Elements& elements, const Matchers& matchers,
                   Listener& listener) {
  const Pairing pairing(elements, matchers);
  const size_t count = elements.at.size();
  const bool needs_matchers = arrangement != Arrangement::kSubset,
             needs_elements = arrangement != Arrangement::kSuperset;
  const bool lacks_matchers = needs_matchers && pairing.size < matchers.size(),
             lacks_elements = needs_elements && pairing.size < count;
  const bool matches = !lacks_matchers && !lacks_elements;
  if (!listener.IsInterested()) return matches;

  std::vector<char> has_element(matchers.size()), has_matcher(count);
  for (size_t e = 0; e < count; ++e) {
    for (size_t m = 0; m < matchers.size(); ++m)
      has_element[m] |= pairing.Accepts(e, m), has_matcher[e] |= pairing.Accepts(e, m);
  }
  std::string idle, strays;
  for (size_t m = 0; needs_matchers && m < matchers.size(); ++m) {
    if (!has_element[m])
      idle +=
          (idle.empty() ? "matcher #" : ",\nmatcher #") + std::to_string(m) + ": " + Description(matchers[m]);
  }
  for (size_t e = 0; needs_elements && e < count; ++e) {
    if (!has_matcher[e])
      strays +=
          (strays.empty() ? "element #" : ",\nelement #") + std::to_string(e) + ": " + elements.Shown(e);
  }
  if (!idle.empty())
    listener << "where the following matchers don't match any elements:\n"
             << idle << (strays.empty() ? "" : "\nand ");
  if (!strays.empty()) listener << "where the following elements don't match any matchers:\n" << strays;
  if (!idle.empty() || !strays.empty() || (matches && pairing.size < 2)) return matches;

  if (matches) {
    listener << "where:\n";
  } else {
    listener << (lacks_matchers ? "where no permutation of the elements can satisfy all matchers"
                                : "where not all elements can be matched");
    listener << ", and the closest match is " << pairing.size << " of " << matchers.size()
             << " matchers with the pairings:\n{\n";
  }
  for (size_t e = 0, shown = 0; e < count; ++e) {
    if (pairing.matcher_of[e] == Pairing::kNone) continue;
    listener << (shown++ ? ",\n" : "") << (matches ? " - element #" : "  (element #") << e;
    listener << (matches ? " is matched by matcher #" : ", matcher #") << pairing.matcher_of[e]
             << (matches ? "" : ")");
  }
  return listener << (matches ? "" : "\n}"), matches;
}

std::string DescribeAnyOrder(Arrangement arrangement, const Matchers& matchers, bool negated) {
  const bool exact = arrangement == Arrangement::kAnyOrder;
  if (exact && matchers.size() == 1) {
    return (negated ? "doesn't have 1 element, or has 1 element that " : "has 1 element and that element ") +
           Description(matchers[0], negated);
  }
  testing::Message text;
  if (exact) {
    text << (negated ? "doesn't have " : "has ") << Counted(matchers.size())
         << (negated ? ", or there exists no" : " and there exists some");
    text << " permutation of elements such that:\n";
  } else {
    text << (arrangement == Arrangement::kSuperset ? (negated ? "no surjection" : "a surjection")
                                                   : (negated ? "no injection" : "an injection"));
    text << " from elements to requirements exists such that:\n";
  }
  for (size_t i = 0; i < matchers.size(); ++i) {
    text << (i == 0  ? ""
             : exact ? ", and\n"
                     : "\n")
         << (exact ? " - element #" + std::to_string(i) : " - an element") << ' ' << Description(matchers[i]);
  }
  return text.GetString();
}

// Lists the elements of `these` that are not among `those`.
std::string Missing(const Elements& these, const Elements& those, Equality equal) {
  std::string list;
  for (size_t i = 0; i < these.at.size(); ++i) {
    const auto is_same = [&](const void* other) { return equal(other, these.at[i]); };
    if (std::none_of(those.at.begin(), those.at.end(), is_same))
      list += (list.empty() ? "" : ", ") + these.Shown(i);
  }
  return list;
}

}  // namespace

Node* MakeElementsNode(Arrangement arrangement, ContainerType type, Node* const* nodes, size_t count) {
  const Matchers matchers = Adopt(nodes, count);
  const bool in_order = arrangement == Arrangement::kInOrder,
             exact = in_order || arrangement == Arrangement::kAnyOrder;
  const auto match = [=](const void* container, Listener& listener) {
    const Elements elements(type, container);
    if (exact && elements.at.size() != count) {
      if (!elements.at.empty()) listener << "which has " << Counted(elements.at.size());
      return false;
    }
    return in_order ? MatchInOrder(elements, matchers, listener)
                    : MatchAnyOrder(arrangement, elements, matchers, listener);
  };
  return NodeOf(match, [=](bool negated) -> std::string {
    if (exact && count == 0) return negated ? "isn't empty" : "is empty";
    return in_order ? DescribeInOrder(matchers, negated) : DescribeAnyOrder(arrangement, matchers, negated);
  });
}

Node* MakeQuantifierNode(bool all, ContainerType type, Node* node) {
  const AnyMatcher matcher(node);
  const auto match = [=](const void* container, Listener& listener) {
    const Elements elements(type, container);
    for (size_t i = 0; i < elements.at.size(); ++i) {
      const Verdict verdict(matcher, elements.at[i], listener);
      if (verdict.matches != all)
        return listener << "whose element #" << i << (all ? " doesn't match" : " matches") << verdict.Aside(),
               !all;
    }
    return all;
  };
  return NodeOf(match, [=](bool negated) {
    if (all)
      return (negated ? "contains some element that " : "only contains elements that ") +
             Description(matcher, negated);
    return (negated ? "doesn't contain any element that " : "contains at least one element that ") +
           Description(matcher);
  });
}

Node* MakeCountNode(ContainerType type, Node* element_node, Node* count_node) {
  const AnyMatcher matcher(element_node), count_matcher(count_node);
  const auto match = [=](const void* container, Listener& listener) {
    const Elements elements(type, container);
    size_t count = 0;
    std::string list;
    for (size_t i = 0; i < elements.at.size(); ++i) {
      if (Verdict(matcher, elements.at[i], listener).matches)
        list += (count++ ? ", " : "") + std::to_string(i);
    }
    const Verdict verdict(count_matcher, &count, listener);
    listener << (count == 0   ? "has no element that matches"
                 : count == 1 ? "whose element #" + list + " matches"
                              : "whose elements (" + list + ") match");
    listener << (verdict.matches || count == 0 ? " and" : " but") << " whose match quantity of " << count;
    return listener << (verdict.matches ? " matches" : " does not match") << verdict.Aside(), verdict.matches;
  };
  return NodeOf(match, [=](bool negated) {
    return "quantity of elements that match " + Description(matcher) + " " +
           Description(count_matcher, negated);
  });
}

bool SameElements(ContainerType type, const void* actual_container, const void* expected_container,
                  Equality equal, Listener* listener) {
  const Elements actual(type, actual_container), expected(type, expected_container);
  if (listener->IsInterested()) {
    const std::string extra = Missing(actual, expected, equal), absent = Missing(expected, actual, equal);
    if (!extra.empty()) *listener << "which has these unexpected elements: " << extra;
    if (!absent.empty())
      *listener << (extra.empty() ? "which" : ",\nand")
                << " doesn't have these expected elements: " << absent;
  }
  return std::equal(actual.at.begin(), actual.at.end(), expected.at.begin(), expected.at.end(), equal);
}

bool MatchValuePair(const Node* inner, const void* pair, Value left, Value right, size_t index,
                    Listener* listener) {
  const Verdict verdict(inner, pair, *listener);
  if (!verdict.matches && listener->IsInterested()) {
    *listener << "where the value pair (" << Printed(left) << ", " << Printed(right) << ") at index #"
              << index << " don't match" << verdict.Aside();
  }
  return verdict.matches;
}

}  // namespace redgreen
