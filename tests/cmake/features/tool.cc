#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int count, char** arguments) {
  if (count != 3) return 2;
  const char *action = arguments[1], *value = arguments[2];
  if (!strcmp(action, "echo")) puts(value);
  if (!strcmp(action, "exit")) return atoi(value);
  if (!strcmp(action, "abort")) abort();
  if (!strcmp(action, "sleep")) sleep(atoi(value));
  if (!strcmp(action, "getenv")) puts(getenv(value));
  if (!strcmp(action, "write") || !strcmp(action, "read")) {
    FILE* file = fopen(value, action[0] == 'w' ? "w" : "r");
    char line[20] = "17";
    if (!file) return 1;
    if (action[0] == 'w') fputs(line, file);
    if (action[0] == 'r') puts(fgets(line, sizeof line, file));
    fclose(file);
  }
}
