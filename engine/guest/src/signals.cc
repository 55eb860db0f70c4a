// Signals that a program sends to itself, and its timer. Nothing interrupts running code: the timer's signal
// comes while the program sleeps, and a crash is a fault that no handler sees.

#include <signal.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include <cerrno>

#include "fallback.h"
#include "host.h"

namespace {

using Mask = decltype(sigset_t::__bits);
// In microseconds.
using Time = long long;
constexpr Time kSecond = 1000000;

struct Action {
  void (*handler)(int);
  int flags;
};

Action actions[_NSIG];
Mask blocked, pending;
// When the timer next fires, or zero, and how long after that it fires again.
Time deadline, interval;

bool IsSignal(int number) { return number > 0 && number < _NSIG; }
bool CanBeCaught(int number) { return IsSignal(number) && number != SIGKILL && number != SIGSTOP; }
Mask BitOf(int number) { return Mask{1} << (number - 1); }
int Invalid() { return errno = EINVAL, -1; }

// Gives whether a handler ran.
bool Deliver(int number) {
  if (blocked & BitOf(number)) return pending |= BitOf(number), false;
  const Action action = actions[number];
  if (action.handler == SIG_IGN) return false;
  if (action.handler == SIG_DFL) {
    if (number == SIGCHLD || number == SIGCONT || number == SIGURG || number == SIGWINCH) return false;
    redgreen::Fault(redgreen::FaultKind::kSignal, std::to_string(number).c_str());
  }
  if (action.flags & SA_RESETHAND) actions[number] = {};
  if (!(action.flags & SA_SIGINFO)) return action.handler(number), true;
  siginfo_t information = {};
  information.si_signo = number;
  information.si_pid = getpid();
  const auto handler =
      reinterpret_cast<void (*)(int, siginfo_t*, void*)>(reinterpret_cast<void*>(action.handler));
  return handler(number, &information, nullptr), true;
}

Time TimeOf(timeval time) { return time.tv_sec * kSecond + time.tv_usec; }
timeval TimevalOf(Time time) { return {time / kSecond, time % kSecond}; }

Time Now() {
  timeval now;
  gettimeofday(&now, nullptr);
  return TimeOf(now);
}

Time TimeLeft() { return deadline ? std::max<Time>(deadline - Now(), 1) : 0; }

// Gives what was left of the timer before.
Time SetTimer(Time first, Time then) {
  const Time left = TimeLeft();
  deadline = first ? Now() + first : 0;
  interval = then;
  return left;
}

void Pass(Time time) {
  const timespec duration = {time / kSecond, long(time % kSecond * 1000)};
  nanosleep(&duration, nullptr);
}

// Gives the time that was left when a handler cut the sleep short, or zero.
Time Sleep(Time time) {
  for (Time step; (step = TimeLeft()) && step < time;) {
    Pass(step);
    time -= step;
    SetTimer(interval, interval);
    if (Deliver(SIGALRM)) return errno = EINTR, time;
  }
  return Pass(time), 0;
}

}  // namespace

extern "C" {

void (*signal(int number, void (*handler)(int)))(int) {
  return CanBeCaught(number) ? std::exchange(actions[number], {handler, 0}).handler : (Invalid(), SIG_ERR);
}

int raise(int number) { return IsSignal(number) ? (Deliver(number), 0) : Invalid(); }

// Tests of an assert() catch its signal, and jump out of the handler.
void redgreen_announce_abort() {
  if (actions[SIGABRT].handler != SIG_DFL) Deliver(SIGABRT);
}

int REDGREEN_FALLBACK(kill)(pid_t process, int number) {
  if (process != getpid() && process != 0) return errno = ESRCH, -1;
  return number == 0 ? 0 : raise(number);
}

int REDGREEN_FALLBACK(sigaction)(int number, const struct sigaction* action, struct sigaction* old) {
  if (action ? !CanBeCaught(number) : !IsSignal(number)) return Invalid();
  const Action before = actions[number];
  if (action) actions[number] = {action->sa_handler, action->sa_flags};
  if (old) *old = {}, old->sa_handler = before.handler, old->sa_flags = before.flags;
  return 0;
}

// A handler runs on the ordinary stack.
int REDGREEN_FALLBACK(sigaltstack)(const stack_t* stack, stack_t* old) {
  static stack_t current = {nullptr, SS_DISABLE, 0};
  const stack_t before = stack ? std::exchange(current, *stack) : current;
  if (old) *old = before;
  return 0;
}

int REDGREEN_FALLBACK(sigemptyset)(sigset_t* set) { return set->__bits = 0, 0; }
int REDGREEN_FALLBACK(sigfillset)(sigset_t* set) { return set->__bits = ~Mask{0}, 0; }
int REDGREEN_FALLBACK(sigpending)(sigset_t* set) { return set->__bits = pending, 0; }

int REDGREEN_FALLBACK(sigaddset)(sigset_t* set, int number) {
  return IsSignal(number) ? (set->__bits |= BitOf(number), 0) : Invalid();
}

int REDGREEN_FALLBACK(sigdelset)(sigset_t* set, int number) {
  return IsSignal(number) ? (set->__bits &= ~BitOf(number), 0) : Invalid();
}

int REDGREEN_FALLBACK(sigismember)(const sigset_t* set, int number) {
  return IsSignal(number) ? (set->__bits & BitOf(number)) != 0 : Invalid();
}

int REDGREEN_FALLBACK(sigprocmask)(int how, const sigset_t* set, sigset_t* old) {
  if (set && how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK) return Invalid();
  const Mask before = blocked;
  if (set)
    blocked = how == SIG_BLOCK     ? before | set->__bits
              : how == SIG_UNBLOCK ? before & ~set->__bits
                                   : set->__bits;
  blocked &= ~(BitOf(SIGKILL) | BitOf(SIGSTOP));
  if (old) old->__bits = before;
  for (int number = 1; number < _NSIG; ++number) {
    if (pending & ~blocked & BitOf(number)) pending &= ~BitOf(number), Deliver(number);
  }
  return 0;
}

int REDGREEN_FALLBACK(pthread_sigmask)(int how, const sigset_t* set, sigset_t* old) {
  return REDGREEN_FALLBACK(sigprocmask)(how, set, old) == 0 ? 0 : EINVAL;
}

unsigned REDGREEN_FALLBACK(alarm)(unsigned seconds) {
  return (SetTimer(seconds * kSecond, 0) + kSecond - 1) / kSecond;
}

unsigned REDGREEN_FALLBACK(ualarm)(unsigned first, unsigned then) { return SetTimer(first, then); }

// The timers of processor time stand still during a sleep, so they never fire.
int REDGREEN_FALLBACK(getitimer)(int which, itimerval* timer) {
  *timer = which == ITIMER_REAL ? itimerval{TimevalOf(interval), TimevalOf(TimeLeft())} : itimerval{};
  return 0;
}

int REDGREEN_FALLBACK(setitimer)(int which, const itimerval* timer, itimerval* old) {
  const itimerval wanted = *timer;
  if (old) REDGREEN_FALLBACK(getitimer)(which, old);
  if (which == ITIMER_REAL) SetTimer(TimeOf(wanted.it_value), TimeOf(wanted.it_interval));
  return 0;
}

// With no signal to come, it sleeps until the test's time is up.
int REDGREEN_FALLBACK(pause)() {
  while (Sleep(3600 * kSecond) == 0) continue;
  return -1;
}

unsigned redgreen_checked_sleep(unsigned seconds) {
  return (Sleep(seconds * kSecond) + kSecond / 2) / kSecond;
}
int redgreen_checked_usleep(unsigned time) { return Sleep(time) ? -1 : 0; }

int redgreen_checked_nanosleep(const timespec* time, timespec* rest) {
  if (!deadline) return nanosleep(time, rest);
  const Time left = Sleep(time->tv_sec * kSecond + (time->tv_nsec + 999) / 1000);
  if (left && rest) *rest = {left / kSecond, long(left % kSecond * 1000)};
  return left ? -1 : 0;
}

}  // extern "C"
