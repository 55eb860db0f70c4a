// The guest's half of each registered test: how to run it. Indices agree with the engine's.
#pragma once

#include "host.h"

namespace redgreen {

struct TestEntry : testing::TestInfo {
  std::string suite_name, test_name, type, value, source;
  int source_line = 0;
  const Fixture* fixture = nullptr;
  // One of these two.
  Body body = nullptr;
  std::function<testing::Test*()> factory;
  Parameters parameters;
  size_t parameter = 0;
  testing::TestResult outcome{Subject::kTest, 0};
  unsigned index = 0;
};

struct SuiteEntry : testing::TestSuite {
  std::vector<TestEntry*> tests;
  testing::TestResult outcome{Subject::kSuite, 0};
};

struct Registry {
  std::vector<TestEntry*> tests;
  std::vector<SuiteEntry*> suites;
  std::vector<testing::Environment*> environments;
  std::vector<testing::TestEventListener*> listeners;
  TestEntry* current_test = nullptr;
  SuiteEntry* current_suite = nullptr;
};

extern Registry registry;

// As main() gets them.
struct Arguments {
  int count;
  char** values;
};
Arguments ProgramArguments();

TestEntry* NewTest(const Fixture* fixture, const std::string& suite, const std::string& name,
                   const char* file, int line, Body body);
// Tells the engine of a test from NewTest.
TestEntry* Enrol(TestEntry* test);
// Registers the instances of parameterised tests, the first time that it is called.
void ExpandParameterisedTests();
// Tells the engine that the run starts, with the flags as they now are. `op` is kStartRun or kStartSequence.
void StartRun(Op op);
// For a main() that starts its tests one by one: tells the engine so, the first time that it is called.
void StartSequence();
// Adds a test from NewTest to such a run, and takes its steps. It returns at once if the test is filtered
// out, or has run before a crash. The run ends with the program.
void RunAtOnce(TestEntry* test);
// The same in two halves, for a runner that calls the body itself. It does that, and then calls FinishAtOnce,
// only if StartAtOnce returns true.
bool StartAtOnce(TestEntry* test);
void FinishAtOnce();

}  // namespace redgreen
