// Catch2's event listeners.
#pragma once

#include <redgreen/catch/event_data.h>
#include <redgreen/catch/test_case.h>
#include <redgreen/macros/preprocessor.h>
#include <time.h>

namespace Catch {

struct IConfig {
  uint32_t rngSeed() const { return getSeed(); }
  bool includeSuccessfulResults() const { return false; }
};

struct ReporterConfig {
  std::ostream& stream() const { return std::cout; }
  const IConfig* fullConfig() const { return &config; }
  IConfig config;
};

struct ReporterPreferences {
  bool shouldRedirectStdOut = false, shouldReportAllAssertions = false;
};

// The events that both versions have. Redgreen sends none of the last three.
struct IEventListener {
  virtual ~IEventListener() = default;
  virtual void testRunStarting(const TestRunInfo&) {}
  virtual void testCaseStarting(const TestCaseInfo&) {}
  virtual void sectionStarting(const SectionInfo&) {}
  virtual void assertionStarting(const AssertionInfo&) {}
  virtual void sectionEnded(const SectionStats&) {}
  virtual void testCaseEnded(const TestCaseStats&) {}
  virtual void testRunEnded(const TestRunStats&) {}
  virtual void skipTest(const TestCaseInfo&) {}
  virtual void fatalErrorEncountered(StringRef) {}
  virtual void benchmarkFailed(StringRef) {}
};

// Version 3's.
class EventListenerBase : public IEventListener {
 public:
  EventListenerBase(const IConfig* config) : m_config(config) {}  // NOLINT: as upstream.
  const ReporterPreferences& getPreferences() const { return m_preferences; }
  virtual void testCasePartialStarting(const TestCaseInfo&, uint64_t) {}
  virtual void assertionEnded(const AssertionStats&) {}
  virtual void testCasePartialEnded(const TestCaseStats&, uint64_t) {}

 protected:
  ReporterPreferences m_preferences;
  const IConfig* m_config;
};

// Version 2's.
struct TestEventListenerBase : IEventListener {
  TestEventListenerBase(const ReporterConfig& config) : m_config(config.fullConfig()) {}  // NOLINT
  virtual void testGroupStarting(const GroupInfo&) {}
  virtual bool assertionEnded(const AssertionStats&) { return false; }
  virtual void testGroupEnded(const TestGroupStats&) {}

  const IConfig* m_config;
  std::ostream& stream = std::cout;
};

}  // namespace Catch

namespace redgreen {

// Keeps the counts that a listener is told, and calls it.
template <class Listener>
class ListenerRelay final : public CaseObserver {
  static constexpr bool kIsVersion3 = __is_base_of(Catch::EventListenerBase, Listener);
  using Base = std::conditional_t<kIsVersion3, Catch::EventListenerBase, Catch::TestEventListenerBase>;

  struct OpenSection {
    Catch::SectionInfo info;
    Catch::Counts before;
    clock_t start;
  };

  void Hear(const CaseEvent& event) override {
    if (!listener_) StartRun();
    switch (event.kind) {
      case CaseEvent::kRunStart:
        return;
      case CaseEvent::kCaseStart:
        return StartCase(event);
      case CaseEvent::kPassStart:
        before_pass_ = totals_.assertions;
        if constexpr (kIsVersion3) listener_->testCasePartialStarting(test_, pass_);
        return StartSection({test_.name, test_.lineInfo});
      case CaseEvent::kSectionStart:
        return StartSection({event.text, {event.file, size_t(event.line)}});
      case CaseEvent::kResult:
        return sections_.empty() ? void() : TellResult(event);
      case CaseEvent::kSectionEnd:
        return EndSection();
      case CaseEvent::kPassEnd:
        EndSection();
        if constexpr (kIsVersion3) listener_->testCasePartialEnded({test_, Since(before_pass_)}, pass_++);
        return;
      case CaseEvent::kCaseEnd:
        return EndCase();
      case CaseEvent::kRunEnd:
        if constexpr (!kIsVersion3) listener_->testGroupEnded({{"", 1, 1}, totals_});
        listener_->testRunEnded({{}, totals_});
        return listener_.reset();
    }
  }

  void StartRun() {
    if constexpr (kIsVersion3) {
      listener_.reset(new Listener(config_.fullConfig()));
      listener_->testRunStarting({});
    } else {
      listener_.reset(new Listener(config_));
      listener_->testRunStarting({});
      listener_->testGroupStarting({"", 1, 1});
    }
  }

  void StartCase(const CaseEvent& event) {
    test_.name = event.text, test_.className = event.fixture, test_.spelt_tags = event.tags;
    test_.lineInfo = {event.file, size_t(event.line)};
    test_.tags.clear();
    for (const char* tag = event.tags; (tag = strchr(tag, '[')); ++tag)
      test_.tags.emplace_back(std::string(tag + 1, strcspn(tag + 1, "]")));
    before_case_ = totals_.assertions, pass_ = 0;
    listener_->testCaseStarting(test_);
  }

  void StartSection(const Catch::SectionInfo& info) {
    sections_.push_back({info, totals_.assertions, clock()});
    listener_->sectionStarting(info);
  }

  void EndSection() {
    const OpenSection section = sections_.back();
    sections_.pop_back();
    const double seconds = double(clock() - section.start) / CLOCKS_PER_SEC;
    listener_->sectionEnded({section.info, totals_.assertions - section.before, seconds, false});
  }

  void TellResult(const CaseEvent& event) {
    using Catch::ResultWas;
    Catch::Counts& counts = totals_.assertions;
    const bool fails = event.severity != kSuccess && event.severity != kSkip;
    ++(event.severity == kSkip ? counts.skipped
       : !fails                ? counts.passed
       : test_.okToFail()      ? counts.failedButOk
                               : counts.failed);
    Catch::AssertionResult result = {{"", {event.file, size_t(event.line)}}};
    result.type = !fails ? event.severity == kSkip ? ResultWas::ExplicitSkip : ResultWas::Ok
                  : event.check == Check::kException ? ResultWas::ThrewException
                  : event.check == Check::kText      ? ResultWas::ExplicitFailure
                                                     : ResultWas::ExpressionFailed;
    result.source = event.text, result.expansion = event.expansion, result.message = event.message;
    // The source is "MACRO( expression )".
    if (const size_t open = result.source.find("( "); open != std::string::npos) {
      result.m_info.macroName = result.source.substr(0, open);
      result.m_info.capturedExpression = result.source.substr(open + 2, result.source.size() - open - 4);
    }
    listener_->assertionStarting(result.m_info);
    if constexpr (kIsVersion3) {
      if (result.type == ResultWas::Ok && !listener_->getPreferences().shouldReportAllAssertions) return;
    }
    listener_->assertionEnded({result, totals_});
  }

  // The assertions since `before`, and the one test case that they make.
  Catch::Totals Since(const Catch::Counts& before) const {
    Catch::Totals totals = {totals_.assertions - before};
    const Catch::Counts& own = totals.assertions;
    Catch::Counts& cases = totals.testCases;
    ++(own.failed        ? cases.failed
       : own.failedButOk ? cases.failedButOk
       : own.skipped     ? cases.skipped
                         : cases.passed);
    return totals;
  }

  void EndCase() {
    Catch::Totals own = Since(before_case_);
    if (test_.expectedToFail() && own.testCases.passed) own.testCases = {0, 1}, ++own.assertions.failed;
    Catch::Counts& all = totals_.testCases;
    all.passed += own.testCases.passed, all.failed += own.testCases.failed;
    all.failedButOk += own.testCases.failedButOk, all.skipped += own.testCases.skipped;
    listener_->testCaseEnded({test_, own});
  }

  Catch::ReporterConfig config_;
  std::unique_ptr<Base> listener_;
  Catch::TestCaseInfo test_;
  std::vector<OpenSection> sections_;
  Catch::Totals totals_;
  Catch::Counts before_case_, before_pass_;
  uint64_t pass_ = 0;
};

}  // namespace redgreen

#define CATCH_REGISTER_LISTENER(...) \
  static const bool REDGREEN_UNIQUE_(redgreen_listener_) __attribute__((unused)) = \
      ::redgreen::AddObserver(new ::redgreen::ListenerRelay<__VA_ARGS__>);
