// The names of Linux that WASI lacks. No call of the sandbox gives one, so they only need numbers of their
// own.
#pragma once

#define EADV 100
#define EBADE 101
#define EBADFD 102
#define EBADR 103
#define EBADRQC 104
#define EBADSLT 105
#define EBFONT 106
#define ECHRNG 107
#define ECOMM 108
#define EDOTDOT 109
#define EHOSTDOWN 110
#define EHWPOISON 111
#define EISNAM 112
#define EKEYEXPIRED 113
#define EKEYREJECTED 114
#define EKEYREVOKED 115
#define EL2HLT 116
#define EL2NSYNC 117
#define EL3HLT 118
#define EL3RST 119
#define ELIBACC 120
#define ELIBBAD 121
#define ELIBEXEC 122
#define ELIBMAX 123
#define ELIBSCN 124
#define ELNRNG 125
#define EMEDIUMTYPE 126
#define ENAVAIL 127
#define ENOANO 128
#define ENOCSI 129
#define ENOKEY 131
#define ENOMEDIUM 132
#define ENONET 133
#define ENOPKG 134
#define ENOTBLK 137
#define ENOTNAM 138
#define ENOTUNIQ 139
#define EPFNOSUPPORT 140
#define EREMCHG 141
#define EREMOTE 142
#define EREMOTEIO 143
#define ERESTART 144
#define ERFKILL 145
#define ESHUTDOWN 146
#define ESOCKTNOSUPPORT 147
#define ESRMNT 148
#define ESTRPIPE 149
#define ETOOMANYREFS 151
#define EUCLEAN 152
#define EUNATCH 153
#define EUSERS 154
#define EXFULL 155
#define EDEADLOCK EDEADLK

// These have the numbers that libc++ gives them.
#define ENODATA 9919
#define ENOSR 9922
#define ENOSTR 9924
#define ETIME 9935
