// EXPECT_CALL and ON_CALL: their clauses, cardinalities and sequences. The engine keeps the counts.
#pragma once

#include <redgreen/mock/action.h>

namespace redgreen {
struct Rule;
}

namespace testing {

class CardinalityInterface {
 public:
  virtual ~CardinalityInterface();
  virtual int ConservativeLowerBound() const;
  virtual int ConservativeUpperBound() const;
  virtual bool IsSatisfiedByCallCount(int calls) const = 0;
  virtual bool IsSaturatedByCallCount(int calls) const = 0;
  virtual void DescribeTo(std::ostream* out) const = 0;
};

// A range of calls, or a user's own rule. The engine cannot call the guest, so it is sent the latter's
// answers ahead of time.
class Cardinality {
 public:
  Cardinality(int min, int max);
  // Takes ownership.
  explicit Cardinality(const CardinalityInterface* custom);
  Cardinality(const Cardinality& other);
  Cardinality& operator=(const Cardinality& other);
  ~Cardinality();
  int ConservativeLowerBound() const { return min_; }
  int ConservativeUpperBound() const { return max_; }
  bool IsSatisfiedByCallCount(int calls) const;
  bool IsSaturatedByCallCount(int calls) const;

 private:
  friend struct redgreen::Rule;
  int min_, max_;
  std::shared_ptr<const CardinalityInterface> custom_;
};

Cardinality AtLeast(int calls);
Cardinality AtMost(int calls);
Cardinality AnyNumber();
Cardinality Between(int min, int max);
Cardinality Exactly(int calls);
Cardinality MakeCardinality(const CardinalityInterface* custom);

// Copies are the same sequence.
class Sequence {
 public:
  Sequence();

 private:
  friend struct redgreen::Rule;
  friend class InSequence;
  unsigned id_;
};

// While one lives, every EXPECT_CALL joins one sequence.
class InSequence {
 public:
  InSequence();
  InSequence(const InSequence&) = delete;
  ~InSequence();

 private:
  bool is_outermost_;
};

// Names an EXPECT_CALL by the engine's number for it.
class Expectation {
 public:
  Expectation();
  Expectation(const redgreen::Rule& rule);  // NOLINT: converts on purpose.
  bool operator==(const Expectation& other) const { return id_ == other.id_; }
  bool operator!=(const Expectation& other) const { return id_ != other.id_; }

 private:
  friend struct redgreen::Rule;
  int id_;
};

class ExpectationSet {
 public:
  using value_type = Expectation;
  using const_iterator = const Expectation*;

  ExpectationSet();
  ExpectationSet(const redgreen::Rule& rule);      // NOLINT: converts on purpose.
  ExpectationSet(const Expectation& expectation);  // NOLINT
  ~ExpectationSet();
  ExpectationSet& operator+=(const Expectation& expectation);
  bool operator==(const ExpectationSet& other) const;
  bool operator!=(const ExpectationSet& other) const { return !(*this == other); }
  int size() const;
  const Expectation* begin() const;
  const Expectation* end() const;

 private:
  std::vector<Expectation> members_;
};

}  // namespace testing

namespace redgreen {

// One EXPECT_CALL or ON_CALL. The classes below add only the function's type to it.
struct Rule {
  void AddWith(Node* matcher);
  void AddTimes(const testing::Cardinality& cardinality);
  void AddTimes(int calls);
  void AddSequence(const testing::Sequence& sequence);
  void AddAfter(const testing::ExpectationSet& earlier);
  void AddAction(Clause clause, Deed* deed);
  void AddRetirement();
  void SetDefault(Deed* deed);
};

// Matches all the arguments as one tuple.
template <class R, class... As, class M>
Node* BindArguments(Tag<R(As...)>, const M& matcher) {
  using Tuple = std::tuple<std::conditional_t<__is_constructible(As, const As&) && !__is_rvalue_reference(As),
                                              As, const __remove_reference_t(As)&>...>;
  // This one Node is given the array of addresses in place of a value. An argument that cannot be copied is
  // in the tuple by reference.
  const MatchFunction match = [](const void*, const Node* inner, const void* arguments, Listener* listener) {
    const auto gather = [](auto&&... each) { return Tuple(each...); };
    const Tuple tuple =
        Signature<R(As...)>::Apply(gather, (void**)arguments, std::index_sequence_for<As...>());
    return Match(inner, &tuple, listener);
  };
  return MakeNode(match, {}, "$+", "$-", nullptr, Bind<Tuple>(matcher));
}

// Each clause binds what it is given to F, and passes it on erased. The engine checks the order of the
// clauses.
template <class F>
struct ExpectCall : Rule {
  template <class M>
  ExpectCall& With(const M& matcher) {
    return AddWith(BindArguments(Tag<F>(), matcher)), *this;
  }
  ExpectCall& Times(const testing::Cardinality& cardinality) { return AddTimes(cardinality), *this; }
  ExpectCall& Times(int calls) { return AddTimes(calls), *this; }
  template <class... Sequences>
  ExpectCall& InSequence(const Sequences&... sequences) {
    return (AddSequence(sequences), ...), *this;
  }
  template <class... Earlier>
  ExpectCall& After(const Earlier&... earlier) {
    return (AddAfter(earlier), ...), *this;
  }
  template <class A>
  ExpectCall& WillOnce(A&& action) {
    return AddAction(Clause::kWillOnce, BindAction<F, true>(static_cast<A&&>(action))), *this;
  }
  template <class A>
  ExpectCall& WillRepeatedly(A&& action) {
    return AddAction(Clause::kWillRepeatedly, BindAction<F>(static_cast<A&&>(action))), *this;
  }
  ExpectCall& RetiresOnSaturation() { return AddRetirement(), *this; }
};

template <class F>
struct OnCall : Rule {
  template <class M>
  OnCall& With(const M& matcher) {
    return AddWith(BindArguments(Tag<F>(), matcher)), *this;
  }
  template <class A>
  OnCall& WillByDefault(A&& action) {
    return SetDefault(BindAction<F>(static_cast<A&&>(action))), *this;
  }
};

}  // namespace redgreen
