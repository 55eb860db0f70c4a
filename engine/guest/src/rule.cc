// Actions, cardinalities, sequences, and the clauses that pass them to the engine.

#include "rule.h"

namespace redgreen {

struct Deed {
  PerformFunction perform;
  Owned state;
  mutable unsigned references;
};

unsigned implicit_sequence;

namespace {

// The engine cannot call a user's cardinality, so it gets the answers for this many call counts.
constexpr int kSampledCalls = 4097;
unsigned sequence_count;

RuleData& Data(const Rule* rule) { return *static_cast<RuleData*>(const_cast<Rule*>(rule)); }
Request ClauseRequest(const Rule* rule, Clause clause) {
  return std::move(Request(Op::kMockClause).Number(Data(rule).id).Number(clause));
}
void Send(Request request) { SendAndNotify(request); }
void Complain(const Rule* rule, const char* text) {
  submit = Announce(kNonFatal, Data(rule).file, Data(rule).line, text);
}

}  // namespace

Deed* MakeDeed(PerformFunction perform, Owned state) { return new Deed{perform, state, 1}; }

Deed* Share(const Deed* deed) {
  if (deed) ++deed->references;
  return const_cast<Deed*>(deed);
}

void Perform(const Deed* deed, void** arguments, void* result) {
  if (!deed) Misused("DoDefault() cannot be used inside a composite action such as DoAll() or WithArgs()");
  deed->perform(deed->state.object, arguments, result);
}

Deed* InTurn(Deed* const* deeds, size_t count) {
  const PerformFunction perform = [](void* all, void** arguments, void* result) {
    for (const AnyAction& action : *static_cast<std::vector<AnyAction>*>(all))
      Perform(action.deed(), arguments, result);
  };
  return MakeDeed(perform, Own(std::vector<AnyAction>(deeds, deeds + count)));
}

void Misused(const char* message) { Fault(FaultKind::kAbort, message); }

AnyAction::AnyAction(const AnyAction& other) : deed_(Share(other.deed_)) {}
AnyAction& AnyAction::operator=(const AnyAction& other) {
  return AnyAction(std::exchange(deed_, Share(other.deed_))), *this;
}

AnyAction::~AnyAction() {
  if (!deed_ || --deed_->references > 0) return;
  deed_->state.destroy(deed_->state.object);
  delete deed_;
}

void Rule::AddWith(Node* matcher) {
  RuleData& rule = Data(this);
  if (rule.id < 0 && rule.with.node())
    Complain(this, ".With() cannot appear more than once in an ON_CALL().");
  rule.with = AnyMatcher(matcher);
  if (rule.id >= 0) Send(ClauseRequest(this, Clause::kWith).String(Description(rule.with)));
}

void Rule::AddTimes(const testing::Cardinality& cardinality) {
  std::ostringstream description;
  std::string samples;
  if (cardinality.custom_) {
    cardinality.custom_->DescribeTo(&description);
    for (int calls = 0; calls < kSampledCalls; ++calls)
      samples += cardinality.IsSatisfiedByCallCount(calls) | cardinality.IsSaturatedByCallCount(calls) << 1;
  }
  Send(ClauseRequest(this, Clause::kTimes)
           .Number(cardinality.min_)
           .Number(cardinality.max_)
           .String(description.str())
           .String(samples));
}

void Rule::AddTimes(int calls) { AddTimes(testing::Exactly(calls)); }
void Rule::AddSequence(const testing::Sequence& sequence) {
  Send(ClauseRequest(this, Clause::kInSequence).Number(sequence.id_));
}
void Rule::AddRetirement() { Send(ClauseRequest(this, Clause::kRetiresOnSaturation)); }

void Rule::AddAfter(const testing::ExpectationSet& earlier) {
  for (const testing::Expectation& expectation : earlier) {
    if (expectation.id_ < 0) Misused("After() was given an Expectation that refers to no EXPECT_CALL");
    Send(ClauseRequest(this, Clause::kAfter).Number(expectation.id_));
  }
}

void Rule::AddAction(Clause clause, Deed* deed) {
  (clause == Clause::kWillOnce ? Data(this).once.emplace_back() : Data(this).always) = AnyAction(deed);
  Send(ClauseRequest(this, clause));
}

void Rule::SetDefault(Deed* deed) {
  if (Data(this).always.deed()) Complain(this, ".WillByDefault() must appear exactly once in an ON_CALL().");
  if (!deed) Complain(this, "DoDefault() cannot be used in ON_CALL().");
  Data(this).always = AnyAction(deed);
}

bool RuleData::Accepts(void** arguments) const {
  const Listener silent(nullptr);
  for (size_t i = 0; i < matchers.size(); ++i) {
    if (!Verdict(matchers[i], arguments[i], silent).matches) return false;
  }
  return !with.node() || Verdict(with, arguments, silent).matches;
}

std::string RuleData::Objections(const FunctionType& type, void** arguments) const {
  testing::StringMatchResultListener text;
  for (size_t i = 0; i < matchers.size(); ++i) {
    const Verdict verdict(matchers[i], arguments[i], text);
    if (verdict.matches) continue;
    text << "  Expected arg #" << i << ": " << Description(matchers[i]);
    text << "\n           Actual: " << Printed({arguments[i], type.arguments[i].print}) << verdict.Aside()
         << "\n";
  }
  if (with.node()) {
    const Verdict verdict(with, arguments, text);
    if (!verdict.matches)
      text << "    Expected args: " << Description(with) << "\n           Actual: don't match"
           << verdict.Aside() << "\n";
  }
  return text.str();
}

}  // namespace redgreen

namespace testing {

CardinalityInterface::~CardinalityInterface() = default;
int CardinalityInterface::ConservativeLowerBound() const { return 0; }
int CardinalityInterface::ConservativeUpperBound() const { return INT_MAX; }

Cardinality::Cardinality(int min, int max) : min_(std::max(min, 0)), max_(std::max(max, min_)) {
  if (min == min_ && max == max_) return;
  Message& text = redgreen::Announce(redgreen::kNonFatal, nullptr, 0, "");
  if (min < 0 || max < 0) {
    text << "The invocation " << (min < 0 ? "lower" : "upper") << " bound must be >= 0, but is actually "
         << (min < 0 ? min : max) << '.';
  } else {
    text << "The invocation upper bound (" << max << ") must be >= the invocation lower bound (" << min
         << ").";
  }
  redgreen::submit = text;
}

Cardinality::Cardinality(const CardinalityInterface* custom)
    : min_(custom->ConservativeLowerBound()), max_(custom->ConservativeUpperBound()), custom_(custom) {}
Cardinality::Cardinality(const Cardinality&) = default;
Cardinality& Cardinality::operator=(const Cardinality&) = default;
Cardinality::~Cardinality() = default;
bool Cardinality::IsSatisfiedByCallCount(int calls) const {
  return custom_ ? custom_->IsSatisfiedByCallCount(calls) : min_ <= calls && calls <= max_;
}
bool Cardinality::IsSaturatedByCallCount(int calls) const {
  return custom_ ? custom_->IsSaturatedByCallCount(calls) : calls >= max_;
}

Cardinality AtLeast(int calls) { return {calls, INT_MAX}; }
Cardinality AtMost(int calls) { return {0, calls}; }
Cardinality AnyNumber() { return AtLeast(0); }
Cardinality Between(int min, int max) { return {min, max}; }
Cardinality Exactly(int calls) { return {calls, calls}; }
Cardinality MakeCardinality(const CardinalityInterface* custom) { return Cardinality(custom); }

Sequence::Sequence() : id_(++redgreen::sequence_count) {}

InSequence::InSequence() : is_outermost_(redgreen::implicit_sequence == 0) {
  if (is_outermost_) redgreen::implicit_sequence = Sequence().id_;
}

InSequence::~InSequence() {
  if (is_outermost_) redgreen::implicit_sequence = 0;
}

Expectation::Expectation() : id_(-1) {}
Expectation::Expectation(const redgreen::Rule& rule) : id_(redgreen::Data(&rule).id) {}

ExpectationSet::ExpectationSet() = default;
ExpectationSet::ExpectationSet(const redgreen::Rule& rule) : members_{rule} {}
ExpectationSet::ExpectationSet(const Expectation& expectation) : members_{expectation} {}
ExpectationSet::~ExpectationSet() = default;
bool ExpectationSet::operator==(const ExpectationSet& other) const {
  return std::is_permutation(begin(), end(), other.begin(), other.end());
}
int ExpectationSet::size() const { return members_.size(); }
const Expectation* ExpectationSet::begin() const { return members_.data(); }
const Expectation* ExpectationSet::end() const { return begin() + size(); }

ExpectationSet& ExpectationSet::operator+=(const Expectation& expectation) {
  if (std::find(begin(), end(), expectation) == end()) members_.push_back(expectation);
  return *this;
}

}  // namespace testing
