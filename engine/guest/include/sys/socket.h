// The sandbox has no network. Code that uses one builds, and stops when it makes a call.
#pragma once

#include_next <sys/socket.h>
#include <sys/types.h>
#include <sys/uio.h>

#define AF_LOCAL AF_UNIX
#define PF_UNIX AF_UNIX
#define SOCK_RAW 3
#define SOMAXCONN 4096
#define MSG_DONTWAIT 0x40
#define MSG_NOSIGNAL 0x4000

#define SO_REUSEADDR 2
#define SO_ERROR 4
#define SO_BROADCAST 6
#define SO_SNDBUF 7
#define SO_RCVBUF 8
#define SO_KEEPALIVE 9
#define SO_LINGER 13
#define SO_REUSEPORT 15
#define SO_RCVTIMEO 20
#define SO_SNDTIMEO 21
