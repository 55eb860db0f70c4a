// A log in C that keeps its FILE pointer after closing it.
#include <stdio.h>

static FILE *log_file;

int log_open(void) {
  log_file = tmpfile();
  return log_file != NULL;
}

void log_close(void) { fclose(log_file); }

int log_write(const char *message) {
  if (log_file == NULL) return -1;
  return fprintf(log_file, "log: %s\n", message);  // HERE LogWrittenAfterClose: the file has been closed
}
