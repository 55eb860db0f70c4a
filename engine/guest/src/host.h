// The glue's way out of the sandbox: requests to the engine, and faults.
#pragma once

#include <redgreen/googletest.h>

#define REDGREEN_IMPORT(name) __attribute__((import_module("redgreen"), import_name(#name)))
// The glue's own state must outlive the user's static objects, whose destructors may assert.
#define REDGREEN_FOREVER [[clang::no_destroy]]

// A number for the user's instruction on whose behalf the runtime is working, or zero. The linker keeps it.
extern "C" unsigned redgreen_site;

namespace redgreen {

// These return the size of the reply, which HostReceive then copies.
REDGREEN_IMPORT(send) size_t HostSend(const char* request, size_t size);
REDGREEN_IMPORT(fork) size_t HostFork(const void* argument);
REDGREEN_IMPORT(locate) size_t HostLocate(unsigned site);
REDGREEN_IMPORT(receive) size_t HostReceive(char* reply);
REDGREEN_IMPORT(finds_leaks) int HostFindsLeaks();
REDGREEN_IMPORT(is_mutant) int HostIsMutant(unsigned number);
REDGREEN_IMPORT(pause) int HostPause();
REDGREEN_IMPORT(memory_fault) int HostMemoryFault(const void* facts);
REDGREEN_IMPORT(misuse) int HostMisuse(const void* report, const char* file, size_t file_size, unsigned line);
REDGREEN_IMPORT(is_checked) int HostIsChecked(unsigned kind);
// Stepping leaves out the calls of a trial.
REDGREEN_IMPORT(trial) int HostTrial(bool begins);
// The bytes in live blocks, and the end of the heap.
REDGREEN_IMPORT(heap_use) int HostHeapUse(size_t bytes, uintptr_t end);
// Whether a block of this size might have fitted, but for what earlier tests have left.
REDGREEN_IMPORT(heap_is_crowded) int HostHeapIsCrowded(size_t size);
// Counts work that the added code does not see.
REDGREEN_IMPORT(work) int HostWork(size_t units);
// Only the code that counts work calls this.
REDGREEN_IMPORT(tick) int HostTick(int fuel_left);
REDGREEN_IMPORT(fault)
int HostFault(FaultKind kind, const char* detail, size_t detail_size, const char* file, size_t file_size,
              unsigned line);

// Ends this instance. With no file, the host finds the user's line from the call stack.
[[noreturn]] void Fault(FaultKind kind, const char* detail = "", const char* file = "", unsigned line = 0);

// Set while a check makes calls of its own to the user's code, which must leave no trace. What they print is
// dropped, and where they would assert, jump or call a mock, `EndTrial` throws to the check.
extern bool is_on_trial;
struct TrialEnded {};
void EndTrial();

// Where a site is. The file is empty if that is not known.
struct Place {
  explicit Place(unsigned site);
  std::string file, function;
  unsigned line;
};

class Reply {
 public:
  explicit Reply(size_t size);
  unsigned Number();
  std::string String();
  bool AtEnd() const { return position_ >= bytes_.size(); }
  testing::TestPartResult Part();

 private:
  std::string bytes_;
  size_t position_ = 0;
};

class Request {
 public:
  explicit Request(Op op) { Number(op); }
  template <class T>
  Request& Number(T value) {
    return Word((unsigned)value);
  }
  Request& String(Text text);
  Request& Strings(const std::vector<std::string>& texts);
  Request& Place(const char* file, int line) { return String(file).Number(line); }
  Reply Send();

 private:
  Request& Word(unsigned value);

  std::string bytes_;
};

// Sends a request that may report results, and tells the event listeners of those.
Reply SendAndNotify(Request& request);

// Called in `catch (...)`: fails the current test for the exception, unless that is TestAborted.
void ReportCaught(const char* phase);

// Adds "`what` at FILE:LINE, in FUNCTION" to the result that is being made, if the site is known.
void AddNote(const std::string& what, unsigned site);

// Has each switch ask the host again, which so learns what the next step reaches.
void ForgetMutants();

// Of the exception that is being handled.
unsigned ThrowSite();
std::string ThrownType();

struct Leaks {
  // What the first few places that allocated them account for.
  struct Source {
    unsigned site;
    size_t bytes;
  } sources[5];
  size_t bytes, blocks;
  // The streams that are open with nothing pointing to them, and where the first few were opened.
  size_t files;
  unsigned opened_at[5];
};

// Fails the test or the program, which `subject` names, if it has leaked. Below `stack` there are only the
// frames of the check itself, in which old pointers may linger.
void ReportLeaks(const char* subject, const void* stack, const char* file, int line);

namespace heap {

// Starts a stretch of time, and adds up what was allocated in it that nothing points to.
void StartLeakCheck();
void FindLeaks(Leaks& leaks, const void* stack);

// Tells the host how much of the heap is in use, so that it knows what each test leaves behind.
void TellUse();

}  // namespace heap
}  // namespace redgreen
