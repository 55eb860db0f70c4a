//! The names of the C and C++ libraries' headers. A project may have files of its own with these names.

const C: &str = "\
    alloca.h ar.h assert.h byteswap.h complex.h cpio.h crypt.h ctype.h dirent.h dlfcn.h endian.h err.h \
    errno.h fcntl.h features.h fenv.h float.h fmtmsg.h fnmatch.h fts.h ftw.h getopt.h glob.h iconv.h \
    ifaddrs.h inttypes.h iso646.h langinfo.h libgen.h limits.h locale.h malloc.h math.h memory.h \
    monetary.h mqueue.h nl_types.h poll.h pthread.h regex.h sched.h search.h semaphore.h setjmp.h signal.h \
    stdalign.h stdarg.h stdatomic.h stdbool.h stdc-predef.h stddef.h stdint.h stdio.h stdio_ext.h stdlib.h \
    stdnoreturn.h string.h strings.h stropts.h syscall.h sysexits.h tar.h tgmath.h threads.h time.h \
    uchar.h unistd.h utime.h values.h wchar.h wctype.h";
const CPP: &str = "\
    algorithm any array atomic barrier bit bitset cassert ccomplex cctype cerrno cfenv cfloat charconv \
    chrono cinttypes climits clocale cmath codecvt compare complex concepts condition_variable coroutine \
    csetjmp csignal cstdalign cstdarg cstdbool cstddef cstdint cstdio cstdlib cstring ctgmath ctime cuchar \
    cwchar cwctype deque exception execution expected filesystem flat_map flat_set format forward_list \
    fstream functional future initializer_list iomanip ios iosfwd iostream istream iterator latch limits \
    list locale map mdspan memory memory_resource mutex new numbers numeric optional ostream print queue \
    random ranges ratio regex scoped_allocator semaphore set shared_mutex source_location span sstream \
    stack stdexcept stop_token streambuf string string_view strstream syncstream system_error thread tuple \
    type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector version";

/// Those at the top of the libraries' folders. `#include <NAME>` finds them, unless an `-I` folder has that name.
pub fn library_headers() -> impl Iterator<Item = &'static str> {
    C.split(' ').chain(CPP.split(' '))
}

/// Whether `name` is among the [`library_headers`].
pub fn is_library_header(name: &str) -> bool {
    library_headers().any(|header| header == name)
}
