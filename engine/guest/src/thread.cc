// What the threading interfaces come to with a single thread.

#include <pthread.h>

#include <cerrno>

#include "host.h"

using redgreen::Fault;
using redgreen::FaultKind;

namespace {

// What we keep in a pthread_mutex_t. All zeros is an unlocked, ordinary mutex.
struct Mutex {
  int type, depth;
};

Mutex& Inside(pthread_mutex_t* mutex) { return *reinterpret_cast<Mutex*>(mutex); }

}  // namespace

extern "C" {

int __cxa_atexit(void (*destroy)(void*), void* object, void* library);

int __cxa_thread_atexit(void (*destroy)(void*), void* object, void* library) {
  return __cxa_atexit(destroy, object, library);
}

int pthread_create(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*) { Fault(FaultKind::kThread); }

// libc's own stand-ins refuse to lock a recursive mutex twice, and let an ordinary one be.
int pthread_mutex_init(pthread_mutex_t* mutex, const pthread_mutexattr_t* attributes) {
  Inside(mutex) = {};
  return attributes ? pthread_mutexattr_gettype(attributes, &Inside(mutex).type) : 0;
}

int pthread_mutex_trylock(pthread_mutex_t* mutex) {
  if (Inside(mutex).depth > 0 && Inside(mutex).type != PTHREAD_MUTEX_RECURSIVE) return EBUSY;
  return ++Inside(mutex).depth, 0;
}

int pthread_mutex_lock(pthread_mutex_t* mutex) {
  if (pthread_mutex_trylock(mutex) != 0)
    Fault(FaultKind::kLibraryCheck, "a mutex was locked twice, which is a deadlock");
  return 0;
}

int pthread_mutex_unlock(pthread_mutex_t* mutex) {
  return Inside(mutex).depth > 0 ? (--Inside(mutex).depth, 0) : EPERM;
}

}  // extern "C"
