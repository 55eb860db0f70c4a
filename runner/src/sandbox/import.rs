//! The functions that a sandboxed module can import.

/// A WASI call that concerns only files and arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileCall {
    ArgumentSizes,
    Arguments,
    EnvironmentSizes,
    Preopen,
    PreopenName,
    Close,
    Renumber,
    DescriptorStatus,
    SetFlags,
    FileStatus,
    SetSize,
    Read,
    ReadAt,
    Write,
    WriteAt,
    Tell,
    Seek,
    List,
    Open,
    PathStatus,
    Rename,
    MakeFolder,
    RemoveFolder,
    RemoveFile,
    ReadLink,
    /// Succeeds with nothing to do.
    Nothing,
    Unsupported,
}

/// A call that only test programs make. `engine/guest/src/host.h` declares them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GuestCall {
    Send,
    Receive,
    Fault,
    Fork,
    FindsLeaks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    File(FileCall),
    Guest(GuestCall),
    Clock,
    ClockResolution,
    Poll,
    Random,
    Exit,
    Tick,
}

/// An imported function, as an index into [`Import::NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import(pub u32);

macro_rules! imports {
    ($($name:literal => $call:expr,)*) => {
        impl Import {
            /// The names of the functions that are provided. Any other answers `ENOSYS`.
            pub const NAMES: &[&str] = &[$($name),*];

            pub(super) fn call(self) -> Call {
                use {Call::*, FileCall::*, GuestCall::*};
                const CALLS: &[Call] = &[$($call),*];
                CALLS.get(self.0 as usize).copied().unwrap_or(File(Unsupported))
            }
        }
    };
}

imports! {
    "args_get" => File(Arguments),
    "args_sizes_get" => File(ArgumentSizes),
    "clock_res_get" => ClockResolution,
    "clock_time_get" => Clock,
    "environ_get" => File(Nothing),
    "environ_sizes_get" => File(EnvironmentSizes),
    "fd_advise" => File(Nothing),
    "fd_close" => File(Close),
    "fd_datasync" => File(Nothing),
    "fd_fdstat_get" => File(DescriptorStatus),
    "fd_fdstat_set_flags" => File(SetFlags),
    "fd_filestat_get" => File(FileStatus),
    "fd_filestat_set_size" => File(SetSize),
    "fd_pread" => File(ReadAt),
    "fd_prestat_dir_name" => File(PreopenName),
    "fd_prestat_get" => File(Preopen),
    "fd_pwrite" => File(WriteAt),
    "fd_read" => File(Read),
    "fd_readdir" => File(List),
    "fd_renumber" => File(Renumber),
    "fd_seek" => File(Seek),
    "fd_sync" => File(Nothing),
    "fd_tell" => File(Tell),
    "fd_write" => File(Write),
    "path_create_directory" => File(MakeFolder),
    "path_filestat_get" => File(PathStatus),
    "path_open" => File(Open),
    "path_readlink" => File(ReadLink),
    "path_remove_directory" => File(RemoveFolder),
    "path_rename" => File(Rename),
    "path_unlink_file" => File(RemoveFile),
    "poll_oneoff" => Poll,
    "proc_exit" => Exit,
    "random_get" => Random,
    "sched_yield" => File(Nothing),
    "send" => Guest(Send),
    "receive" => Guest(Receive),
    "fault" => Guest(Fault),
    "fork" => Guest(Fork),
    "finds_leaks" => Guest(FindsLeaks),
    "tick" => Tick,
}

impl Import {
    /// The import with this name.
    pub fn named(name: &str) -> Self {
        Self(Self::NAMES.iter().position(|&known| known == name).unwrap_or(Self::NAMES.len()) as u32)
    }
}
