// Right result: as with glibc, but for the last test, whose call the sandbox cannot make.
#include <arpa/inet.h>
#include <err.h>
#include <execinfo.h>
#include <fcntl.h>
#include <getopt.h>
#include <gtest/gtest.h>
#include <malloc.h>
#include <netdb.h>
#include <pwd.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <termios.h>

#include <fstream>

#if !defined(__cpp_exceptions) || defined(__wasi__)
#error "a library would conclude that there are no exceptions"
#endif

static int received;
static sigjmp_buf way_out;
static void Note(int number) { received = number; }
static void Escape(int number) { siglongjmp(way_out, number); }

TEST(Signal, ReachesItsHandlerOnceItIsUnblocked) {
  struct sigaction action = {}, old;
  action.sa_sigaction = [](int, siginfo_t* information, void*) { received = information->si_signo; };
  action.sa_flags = SA_SIGINFO | SA_RESETHAND;
  ASSERT_EQ(sigaction(SIGUSR1, &action, &old), 0);
  EXPECT_EQ(old.sa_handler, SIG_DFL);
  sigset_t set, waiting;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  sigprocmask(SIG_BLOCK, &set, nullptr);
  EXPECT_EQ(kill(getpid(), SIGUSR1), 0);
  sigpending(&waiting);
  EXPECT_TRUE(received == 0 && sigismember(&waiting, SIGUSR1));
  sigprocmask(SIG_UNBLOCK, &set, nullptr);
  EXPECT_EQ(received, SIGUSR1);
  EXPECT_EQ(signal(SIGUSR1, SIG_IGN), SIG_DFL);
  EXPECT_EQ(sigaction(SIGKILL, &action, nullptr), -1);
  EXPECT_EQ(raise(SIGCHLD), 0);
  EXPECT_STREQ(strsignal(SIGSEGV), "Segmentation fault");
}

TEST(Signal, OfAbortCanBeCaught) {
  signal(SIGABRT, Escape);
  const int caught = sigsetjmp(way_out, 1);
  if (caught == 0) abort();
  signal(SIGABRT, SIG_DFL);
  EXPECT_EQ(caught, SIGABRT);
}

TEST(Timer, CutsASleepShort) {
  signal(SIGALRM, Note);
  EXPECT_EQ(alarm(7), 0u);
  EXPECT_EQ(alarm(0), 7u);
  const itimerval soon = {{0, 0}, {0, 20000}};
  setitimer(ITIMER_REAL, &soon, nullptr);
  EXPECT_EQ(usleep(1000), 0);
  EXPECT_NE(received, SIGALRM);
  EXPECT_EQ(usleep(900000), -1);
  EXPECT_TRUE(errno == EINTR && received == SIGALRM);
}

TEST(Process, TellsOfItself) {
  timespec time;
  EXPECT_EQ(clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time), 0);
  EXPECT_EQ(clock_gettime(clockid_t{}, &time), 0);
  rusage usage;
  ASSERT_EQ(getrusage(RUSAGE_SELF, &usage), 0);
  EXPECT_TRUE(usage.ru_maxrss >= 0 && usage.ru_utime.tv_usec >= 0);
  rlimit no_core = {0, 0}, limit;
  EXPECT_EQ(setrlimit(RLIMIT_CORE, &no_core), 0);
  EXPECT_TRUE(getrlimit(RLIMIT_CORE, &limit) == 0 && limit.rlim_cur == 0);
  EXPECT_EQ(getpwuid(getuid())->pw_uid, getuid());
  void* frames[4];
  free(backtrace_symbols(frames, backtrace(frames, 4)));
  void* block = memalign(256, 10);
  EXPECT_EQ(uintptr_t(block) % 256, 0u);
  free(block);
  EXPECT_STREQ(inet_ntoa({inet_addr("10.0.0.7")}), "10.0.0.7");
}

static_assert(ENODATA != ETIME && ENODATA > ENOTCAPABLE);

TEST(Terminal, IsNone) {
  termios modes;
  winsize size;
  EXPECT_TRUE(tcgetattr(0, &modes) == -1 && errno == ENOTTY);
  EXPECT_EQ(ioctl(0, TIOCGWINSZ, &size), -1);
}

TEST(Mapping, IsZeroesOrAFile) {
  auto* fresh = (char*)mmap(nullptr, 100, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  EXPECT_EQ(fresh[getpagesize() - 1], 0);
  EXPECT_EQ(munmap(fresh, 100), 0);
  std::ofstream("mapped") << "red";
  const int file = open("mapped", O_RDWR);
  auto* text = (char*)mmap(nullptr, 3, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  text[0] = 'b';
  munmap(text, 3);
  std::string word;
  std::ifstream("mapped") >> word;
  EXPECT_EQ(word, "bed");
  EXPECT_EQ(mmap(nullptr, 3, PROT_READ, MAP_PRIVATE, 99, 0), MAP_FAILED);
}

TEST(Files, HaveThisSource) {
  std::string first;
  std::ifstream(__FILE__) >> first;
  EXPECT_EQ(first, "//");
}

TEST(Files, GiveTheirSpaceBackWhenTheLastDescriptorGoes) {
  constexpr off_t kLarge = 20 << 20;
  const int spare = dup(0);
  for (int round = 0; round < 8; ++round) {
    FILE* closed = tmpfile();
    ASSERT_EQ(ftruncate(fileno(closed), kLarge), 0);
    fclose(closed);
    FILE* replaced = tmpfile();
    ASSERT_EQ(ftruncate(fileno(replaced), kLarge), 0);
    dup2(spare, fileno(replaced));
    fclose(replaced);
    FILE* reopened = tmpfile();
    ASSERT_EQ(ftruncate(fileno(reopened), kLarge), 0);
    fclose(freopen("/dev/null", "w", reopened));
  }
}

TEST(Network, StopsTheTest) { socket(AF_INET, SOCK_STREAM, 0); }

// Passes: 8
// Fails: 1
// Prints: socket() is not supported
// Warns: __wrap_socket
