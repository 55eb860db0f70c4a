// The sandbox starts no processes. Code that would builds, and stops when it calls posix_spawn.
#pragma once

#include <signal.h>
#include <sys/types.h>

typedef struct {
  int __unused_member;
} posix_spawn_file_actions_t;
typedef struct {
  int __unused_member;
} posix_spawnattr_t;

#ifdef __cplusplus
extern "C" {
#endif

int posix_spawn(pid_t* process, const char* path, const posix_spawn_file_actions_t* actions,
                const posix_spawnattr_t* attributes, char* const arguments[], char* const environment[]);
int posix_spawnp(pid_t* process, const char* name, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, char* const arguments[], char* const environment[]);

#ifdef __cplusplus
}
#endif

// No process ever starts with these actions, so they are not kept.
static __inline int posix_spawn_file_actions_init(posix_spawn_file_actions_t* actions) { return 0; }
static __inline int posix_spawn_file_actions_destroy(posix_spawn_file_actions_t* actions) { return 0; }
static __inline int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t* actions, int file) {
  return 0;
}
static __inline int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t* actions, int from, int to) {
  return 0;
}
static __inline int posix_spawn_file_actions_addopen(posix_spawn_file_actions_t* actions, int file,
                                                     const char* path, int flags, mode_t mode) {
  return 0;
}
