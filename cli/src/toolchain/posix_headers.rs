//! Makes the headers of WASI's libc agree with glibc's, where portable code expects that. They are musl's, with the
//! parts that WASI lacks behind an `#ifdef`. The glue defines the functions that come back here.

use anyhow::Result;
use redgreen_runner::Files;

use super::editing::{append, replace};

const LEFT_OUT: &str = "#ifdef __wasilibc_unmodified_upstream";

/// Each header, and the comments on its parts that come back.
const RESTORED: [(&str, &[&str]); 12] = [
    ("arpa/inet.h", &["WASI has no inet_addr"]),
    ("limits.h", &["WASI has no pipes"]),
    ("malloc.h", &["WASI libc doesn't build the legacy functions"]),
    (
        "signal.h",
        &[
            "WASI has no ucontext support",
            "WASI has no sigaction",
            "WASI has no signals",
            "WASI has no threads yet",
        ],
    ),
    ("stdio.h", &["WASI has no popen"]),
    ("sys/resource.h", &["Use alternate WASI libc headers"]),
    ("sys/socket.h", &["WASI has no socketpair", "WASI has no sendmsg/recvmsg"]),
    ("sys/stat.h", &["WASI has no fifo", "WASI has no umask"]),
    ("sys/time.h", &["WASI has no getitimer"]),
    ("time.h", &["WASI has no clock_getcpuclockid"]),
    ("sys/un.h", &["WASI has no UNIX-domain sockets"]),
    (
        "unistd.h",
        &[
            "WASI has no dup",
            "WASI has no pipe",
            "WASI has no signals",
            "WASI has no fork/exec",
            "WASI has no getpid etc.",
            "WASI has no ttyname",
            "WASI has no getuid etc.",
        ],
    ),
];

/// Each header, some text in it, and what takes its place.
const CHANGED: [(&str, &str, &str); 11] = [
    ("sys/mman.h", "#ifndef _WASI_EMULATED_MMAN", "#if 0"),
    ("sys/socket.h", "(defined __wasilibc_unmodified_upstream) || (defined __wasilibc_use_wasip2)", "1"),
    ("sys/resource.h", "struct rusage *);", "struct rusage *) __asm__(\"__getrusage_full\");"),
    ("__typedef_sigset_t.h", "unsigned char", "struct { __UINT64_TYPE__ __bits; }"),
    ("bits/reg.h", "__WORDSIZE 64", "__WORDSIZE 32"),
    (
        "unistd.h",
        "int getpagesize(void);",
        "int getpagesize(void);\npid_t vfork(void);\nint daemon(int, int);",
    ),
    // Many C++ programs have a `pause` of their own, and <gtest/gtest.h> includes this header.
    ("unistd.h", "#ifdef __wasilibc_unmodified_upstream /* WASI has no pause */", "#ifndef __cplusplus"),
    (
        "time.h",
        "#ifdef __wasilibc_unmodified_upstream /* WASI has no timezone tables */\nvoid",
        "#if 1\nvoid",
    ),
    // They are `long`, as on 64-bit Linux and in every mangled name. C code that repeats the typedefs of 32-bit
    // Linux is compiled again with this macro: see runner/src/compiler/invoke/second_try.rs.
    ("bits/alltypes.h", "typedef unsigned _Addr uintptr_t;", "typedef unsigned __POINTER_INTEGER uintptr_t;"),
    (
        "bits/alltypes.h",
        "#define _Addr",
        "#ifndef __POINTER_INTEGER\n#define __POINTER_INTEGER long\n#endif\n#define _Addr",
    ),
    ("bits/alltypes.h", "typedef _Addr intptr_t;", "typedef __POINTER_INTEGER intptr_t;"),
];

/// Each header, and what goes at its end.
const ADDED: [(&str, &str); 8] = [
    ("__errno_values.h", "#include <bits/linux_errors.h>\n"),
    ("features.h", "#define __WORDSIZE 32\n"),
    // The mark by which libraries know not to define the type themselves.
    ("stdint.h", "#define _UINTPTR_T_DEFINED\n#define __WORDSIZE 32\n"),
    (
        "__header_time.h",
        "#define CLOCK_PROCESS_CPUTIME_ID CLOCK_MONOTONIC\n#define CLOCK_THREAD_CPUTIME_ID CLOCK_MONOTONIC\n\
         #define CLOCK_MONOTONIC_RAW CLOCK_MONOTONIC\n#define CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC\n\
         #define CLOCK_BOOTTIME CLOCK_MONOTONIC\n#define CLOCK_REALTIME_COARSE CLOCK_REALTIME\n",
    ),
    ("stdlib.h", "#if defined(_GNU_SOURCE) || defined(_BSD_SOURCE)\n#include <bits/short_names.h>\n#endif\n"),
    ("malloc.h", "#include <stdio.h>\n"),
    ("sys/param.h", "#include <signal.h>\n#include <sys/types.h>\n#include <unistd.h>\n"),
    ("arpa/inet.h", "#include <sys/socket.h>\n"),
];

/// What libstdc++'s headers bring, and libc++'s do not in C++23 or with `_LIBCPP_REMOVE_TRANSITIVE_INCLUDES`.
const BROUGHT: [(&str, &[&str]); 4] = [
    ("string", &["cctype", "cerrno", "cstdint", "cstdio", "cstdlib"]),
    ("algorithm", &["cstdlib"]),
    ("cmath", &["stdlib.h"]),
    ("system_error", &["cerrno", "string"]),
];

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    for (name, comments) in RESTORED {
        for comment in comments {
            replace(sysroot, &format!("c/{name}"), &format!("{LEFT_OUT} /* {comment} */"), "#if 1")?;
        }
    }
    for (name, old, new) in CHANGED {
        replace(sysroot, &format!("c/{name}"), old, new)?;
    }
    for (name, text) in ADDED {
        append(sysroot, &format!("c/{name}"), text)?;
    }
    for (name, headers) in BROUGHT {
        let lines: String = headers.iter().map(|header| format!("#include <{header}>\n")).collect();
        append(sysroot, &format!("c++/{name}"), &lines)?;
    }
    // Libraries take `__wasi__` to mean that there are no exceptions, so users' sources are compiled without it.
    for name in ["c/wasi/api.h", "c++/__config", "c++/__locale_dir/locale_base_api.h"] {
        replace(sysroot, name, "__wasi__", "__wasm__")?;
    }
    Ok(())
}
