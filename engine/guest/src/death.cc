// The two sides of a death test: the copy that runs the statement, and the original that judges it.

#include "memory/heap.h"
#include "memory/shadow.h"

extern "C" char __stack_high;

namespace redgreen {
namespace {

// As in runner/src/run/death.rs.
enum Fate { kReturned, kExited, kKilled };
// What the copy returns if it survives.
enum Survival { kLived, kThrew, kLeftEarly };

}  // namespace

bool IsUnsuccessful(int status) { return status != 0; }

bool Dies(const DeathTest& test, Node* stderr_matcher) {
  const AnyMatcher matcher(stderr_matcher);
  fflush(nullptr);
  // The host copies all of the data and the heap, with their shadow. Each byte counts as a unit of work.
  HostWork((heap::End() - uintptr_t(&__stack_high)) * (shadow::IsOn() ? 2 : 1));
  Reply reply(HostFork(&test));
  const unsigned fate = reply.Number(), number = reply.Number();
  const std::string printed = reply.String();
  if (fate == kReturned) {
    const char* const results[] = {"failed to die.", "threw an exception.",
                                   "illegal return in test statement."};
    return Refute(Check::kDeath, {results[number], " Error msg", printed});
  }
  std::ostringstream result;
  if (!test.accepts(test.predicate, fate == kExited ? number << 8 : number)) {
    result << "died but not with expected exit code:\n            "
           << (fate == kExited ? "Exited with exit status " : "Terminated by signal ") << number;
  } else if (Listener silent(nullptr); !Match(matcher.node(), &printed, &silent)) {
    matcher.DescribeTo(&(result << "died but not with expected error.\n  Expected: "));
  } else {
    return true;
  }
  return Refute(Check::kDeath, {result.str(), "Actual msg", printed});
}

extern "C" int redgreen_child(const DeathTest* test) {
  bool finished = false;
  try {
    test->run(test->statement, finished);
  } catch (const std::exception& error) {
    fprintf(stderr,
            "\nCaught std::exception-derived exception escaping the death test statement. Exception message: "
            "%s\n",
            error.what());
    return kThrew;
  } catch (...) {
    return kThrew;
  }
  return finished ? kLived : kLeftEarly;
}

}  // namespace redgreen
