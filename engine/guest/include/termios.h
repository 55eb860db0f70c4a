// No file of the sandbox is a terminal, so each call fails with ENOTTY, as it does on a pipe. The values are
// Linux's.
#pragma once

#include <errno.h>

typedef unsigned char cc_t;
typedef unsigned speed_t, tcflag_t;

#define NCCS 32

struct termios {
  tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
  cc_t c_line, c_cc[NCCS];
  speed_t c_ispeed, c_ospeed;
};

// Indices of c_cc.
#define VINTR 0
#define VQUIT 1
#define VERASE 2
#define VKILL 3
#define VEOF 4
#define VTIME 5
#define VMIN 6
#define VSTART 8
#define VSTOP 9
#define VSUSP 10
#define VEOL 11

// Input modes.
#define IGNBRK 01
#define BRKINT 02
#define IGNPAR 04
#define PARMRK 010
#define INPCK 020
#define ISTRIP 040
#define INLCR 0100
#define IGNCR 0200
#define ICRNL 0400
#define IXON 02000
#define IXANY 04000
#define IXOFF 010000

// Output modes.
#define OPOST 01
#define ONLCR 04
#define OCRNL 010

// Control modes.
#define CSIZE 060
#define CS5 0
#define CS6 020
#define CS7 040
#define CS8 060
#define CSTOPB 0100
#define CREAD 0200
#define PARENB 0400
#define PARODD 01000
#define HUPCL 02000
#define CLOCAL 04000
#define CRTSCTS 020000000000

// Local modes.
#define ISIG 01
#define ICANON 02
#define ECHO 010
#define ECHOE 020
#define ECHOK 040
#define ECHONL 0100
#define NOFLSH 0200
#define TOSTOP 0400
#define IEXTEN 0100000

// Speeds.
#define B0 0
#define B1200 011
#define B2400 013
#define B4800 014
#define B9600 015
#define B19200 016
#define B38400 017
#define B57600 010001
#define B115200 010002
#define B230400 010003

// When a change takes effect, and what is flushed.
#define TCSANOW 0
#define TCSADRAIN 1
#define TCSAFLUSH 2
#define TCIFLUSH 0
#define TCOFLUSH 1
#define TCIOFLUSH 2

static __inline int tcgetattr(int file, struct termios* modes) {
  // Programs often go on to change the modes without looking at the result.
  __builtin_memset(modes, 0, sizeof *modes);
  return errno = ENOTTY, -1;
}

static __inline int tcsetattr(int file, int when, const struct termios* modes) { return errno = ENOTTY, -1; }
static __inline int tcflush(int file, int queue) { return errno = ENOTTY, -1; }
static __inline int tcdrain(int file) { return errno = ENOTTY, -1; }

static __inline speed_t cfgetispeed(const struct termios* modes) { return modes->c_ispeed; }
static __inline speed_t cfgetospeed(const struct termios* modes) { return modes->c_ospeed; }
static __inline int cfsetispeed(struct termios* modes, speed_t speed) { return modes->c_ispeed = speed, 0; }
static __inline int cfsetospeed(struct termios* modes, speed_t speed) { return modes->c_ospeed = speed, 0; }

static __inline void cfmakeraw(struct termios* modes) {
  modes->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
  modes->c_oflag &= ~OPOST;
  modes->c_lflag &= ~(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
  modes->c_cflag = (modes->c_cflag & ~(CSIZE | PARENB)) | CS8;
}
