// The sandbox has no network. Code that uses one builds, and stops when it makes a call.
#pragma once

#include <netinet/in.h>
#include <sys/socket.h>

struct addrinfo {
  int ai_flags, ai_family, ai_socktype, ai_protocol;
  socklen_t ai_addrlen;
  struct sockaddr* ai_addr;
  char* ai_canonname;
  struct addrinfo* ai_next;
};

struct hostent {
  char *h_name, **h_aliases;
  int h_addrtype, h_length;
  char** h_addr_list;
};

#define h_addr h_addr_list[0]

#define AI_PASSIVE 0x1
#define AI_CANONNAME 0x2
#define AI_NUMERICHOST 0x4
#define AI_V4MAPPED 0x8
#define AI_ALL 0x10
#define AI_ADDRCONFIG 0x20
#define AI_NUMERICSERV 0x400

#define NI_NUMERICHOST 1
#define NI_NUMERICSERV 2
#define NI_MAXHOST 1025
#define NI_MAXSERV 32

#define EAI_NONAME (-2)
#define EAI_AGAIN (-3)
#define EAI_FAIL (-4)
#define EAI_MEMORY (-10)
#define EAI_SYSTEM (-11)

#ifdef __cplusplus
extern "C" {
#endif

int getaddrinfo(const char* host, const char* service, const struct addrinfo* hints, struct addrinfo** found);
void freeaddrinfo(struct addrinfo* found);
const char* gai_strerror(int error);
int getnameinfo(const struct sockaddr* address, socklen_t size, char* host, socklen_t host_room,
                char* service, socklen_t service_room, int flags);
struct hostent* gethostbyname(const char* name);

#ifdef __cplusplus
}
#endif
