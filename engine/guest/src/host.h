// The glue's way out of the sandbox: requests to the engine, and faults.
#pragma once

#include <redgreen/googletest.h>

#define REDGREEN_IMPORT(name) __attribute__((import_module("redgreen"), import_name(#name)))
// The glue's own state must outlive the user's static objects, whose destructors may assert.
#define REDGREEN_FOREVER [[clang::no_destroy]]

namespace redgreen {

// These return the size of the reply, which HostReceive then copies.
REDGREEN_IMPORT(send) size_t HostSend(const char* request, size_t size);
REDGREEN_IMPORT(fork) size_t HostFork(const void* argument);
REDGREEN_IMPORT(receive) size_t HostReceive(char* reply);
REDGREEN_IMPORT(finds_leaks) int HostFindsLeaks();
REDGREEN_IMPORT(fault)
int HostFault(FaultKind kind, const char* detail, size_t detail_size, const char* file, size_t file_size,
              unsigned line);

// Ends this instance. With no file, the host finds the user's line from the call stack.
[[noreturn]] void Fault(FaultKind kind, const char* detail = "", const char* file = "", unsigned line = 0);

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

// Starts a stretch of time, and gives the bytes and blocks allocated in it that nothing points to.
void StartLeakCheck();
std::pair<size_t, size_t> FindLeaks();

}  // namespace redgreen
