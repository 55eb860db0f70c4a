// Writes to the log of log.c after closing it.
#include <gtest/gtest.h>

static volatile long long sink;

extern "C" {
int log_open(void);
void log_close(void);
int log_write(const char* message);
}

TEST(CLibrary, LogWrittenAfterClose) {
  ASSERT_TRUE(log_open());
  log_close();
  sink = log_write("goodbye");
}
