// A result on its way to the engine, which words it.

#include <redgreen/ctest.h>

#include "catch_cases.h"
#include "registry.h"

namespace redgreen {
namespace {

// A failure has room for a few values of this size within a test's limit on output.
constexpr size_t kValueLimit = 64 << 10;

struct Note {
  std::string what;
  Place place;
};

struct Result {
  Check check;
  std::vector<std::string> values, sources;
  Severity severity;
  const char* file;
  int line;
  testing::Message message;
  std::vector<Note> notes;
};

// Innermost last: what is streamed into one failure may itself assert.
REDGREEN_FOREVER std::vector<std::unique_ptr<Result>> unsent;
unsigned fatal_failures;

void TellObserversOf(const Result& result) {
  const std::string streamed = result.message.GetString();
  const char* const detail = result.values.size() > 1 ? result.values[1].c_str() : "";
  CaseEvent event = {CaseEvent::kResult, result.file, result.line};
  if (!result.sources.empty()) event.text = result.sources[0].c_str();
  event.severity = result.severity, event.check = result.check;
  event.expansion = result.check == Check::kExpansion ? detail : "";
  event.message = result.check == Check::kException ? detail : streamed.c_str();
  TellObservers(event);
}

}  // namespace

const Submit submit;

bool Refute(Check check, std::initializer_list<Text> values) {
  Result& result = *unsent.emplace_back(new Result());
  result.check = check;
  for (const Text& value : values) {
    result.values.emplace_back(value.data ? value.data : "", std::min(value.size, kValueLimit));
    if (value.size > kValueLimit)
      result.values.back() += "... (cut: " + std::to_string(value.size) + " bytes in all)";
  }
  return false;
}

bool Refute(Check check, Value left, Value right, const char* relation) {
  EnumWatch watch;
  const std::string a = watch.Tell(TextRole::kOperand, Printed(left));
  const std::string b = watch.Tell(TextRole::kOperand, Printed(right));
  return relation ? Refute(check, {a, b, relation}) : Refute(check, {a, b});
}

void Clue(Text clue) { Request(Op::kClue).String(clue).Send(); }

bool RefutePredicate(std::initializer_list<const char*> sources, std::initializer_list<std::string> values) {
  Refute(Check::kPredicate, {});
  unsent.back()->values.assign(sources.begin(), sources.end());
  unsent.back()->values.insert(unsent.back()->values.end(), values);
  return false;
}

testing::Message& Describe(Severity severity, const char* file, int line, const char* first,
                           const char* second, const char* third) {
  Result& result = *unsent.back();
  result.severity = severity, result.file = file, result.line = line;
  for (const char* source : {first, second, third}) {
    if (source) result.sources.push_back(source);
  }
  return result.message;
}

testing::Message& Announce(Severity severity, const char* file, int line, const char* text) {
  Refute(Check::kText, {text});
  return Describe(severity, file, line);
}

void AddNote(const std::string& what, unsigned site) {
  const Place place(site);
  if (!place.file.empty()) unsent.back()->notes.push_back({what, place});
}

void Submit::operator=(const testing::Message& message) const {
  // An exception while streaming leaves its unfinished result behind.
  while (unsent.size() > 1 && &unsent.back()->message != &message) unsent.pop_back();
  const std::unique_ptr<Result> result = std::move(unsent.back());
  unsent.pop_back();
  const Severity severity = result->severity == kAbort ? kFatal : result->severity;
  fatal_failures += severity == kFatal;
  Request request(Op::kReport);
  request.Number(severity).Number(result->check).Place(result->file, result->line);
  request.Strings(result->sources).Strings(result->values).String(message.GetString());
  for (const Note& note : result->notes) {
    request.String(note.what).Place(note.place.file.c_str(), note.place.line).String(note.place.function);
  }
  SendAndNotify(request);
  if (observers) TellObserversOf(*result);
  if (result->severity == kAbort && std::uncaught_exceptions() == 0) throw TestAborted();
}

void ReportCaught(const char* phase) {
  try {
    throw;
  } catch (const TestAborted&) {
    return;
  } catch (const std::exception& error) {
    if (dynamic_cast<const testing::AssertionException*>(&error) && testing::Test::HasFailure()) return;
    Refute(Check::kException, {phase, error.what()});
  } catch (...) {
    Clue("thrown " + ThrownType());
    Refute(Check::kException, {phase});
  }
  const Place place(ThrowSite());
  AddNote(ThrownType() + " thrown", ThrowSite());
  submit = Describe(kFatal, place.file.c_str(), place.line);
}

static void ReportUnclosedFiles(const Leaks& leaks, const char* subject, const char* file, int line) {
  Refute(Check::kLeak, {""});
  for (size_t index = 0; index < std::min(leaks.files, std::size(leaks.opened_at)); ++index) {
    const unsigned* site = &leaks.opened_at[index];
    if (std::find(leaks.opened_at, site, *site) == site) AddNote("opened", *site);
  }
  const Place first(leaks.opened_at[0]);
  const bool is_placed = !file || !first.file.empty();
  submit = Describe(kNonFatal, is_placed ? first.file.c_str() : file, is_placed ? first.line : line)
           << "The " << subject << " never closed " << leaks.files << (leaks.files == 1 ? " file" : " files")
           << " that nothing points to any more.";
}

void ReportLeaks(const char* subject, const void* stack, const char* file, int line) {
  Leaks leaks = {};
  heap::FindLeaks(leaks, stack);
  if (leaks.blocks == 0 && leaks.files == 0) return;
  // A test that was cut short has not come to the lines that would clean up.
  if (registry.current_test && (testing::Test::HasFatalFailure() || testing::Test::IsSkipped())) return;
  if (leaks.files > 0) ReportUnclosedFiles(leaks, subject, file, line);
  if (leaks.blocks == 0) return;
  Refute(Check::kLeak, {""});
  for (const Leaks::Source& source : leaks.sources)
    AddNote(std::to_string(source.bytes) + " bytes allocated", source.site);
  const Place first(leaks.sources[0].site);
  submit = Describe(kNonFatal, file ? file : first.file.c_str(), file ? line : first.line)
           << "The " << subject << " leaked " << leaks.bytes << " bytes of memory, in " << leaks.blocks
           << (leaks.blocks == 1 ? " block" : " blocks") << " that nothing points to.";
}

unsigned FatalFailureCount() { return fatal_failures; }
bool NoFatalFailureSince(unsigned count) {
  return count == fatal_failures || Refute(Check::kNoFatalFailure, {});
}

ExpectedFailure::ExpectedFailure(Severity severity, Text text, const char* file, int line)
    : severity_(severity), text_(text.data, text.size), file_(file), line_(line) {
  Request(Op::kBeginIntercept).Send();
}

ExpectedFailure::~ExpectedFailure() {
  std::vector<testing::TestPartResult> parts;
  for (Reply reply = Request(Op::kEndIntercept).Send(); !reply.AtEnd();) parts.push_back(reply.Part());
  testing::Message text(severity_ == kFatal ? "Expected: 1 fatal failure" : "Expected: 1 non-fatal failure");
  for (const testing::TestPartResult& part : parts) fatal_failures -= part.fatally_failed();
  if (parts.size() != 1) {
    text << "\n  Actual: " << parts.size() << " failures";
  } else if (static_cast<int>(parts[0].type()) != severity_) {
    text << "\n  Actual:";
  } else if (!strstr(parts[0].message(), text_.c_str())) {
    text << " containing \"" << text_ << "\"\n  Actual:";
  } else {
    return;
  }
  for (const testing::TestPartResult& part : parts) text << "\n" << part;
  submit = Announce(kNonFatal, file_, line_, text.GetString().c_str());
}

}  // namespace redgreen

void ctest::internal::FailForNoResult(const char* method, const char* file, int line) {
  redgreen::submit =
      redgreen::Announce(redgreen::kFatal, file, line, "")
      << method << "() has nothing to return, since its result type has no default value: call SetReturn_"
      << method << "() first.";
  throw redgreen::TestAborted();
}
