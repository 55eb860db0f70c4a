//! The functions that a sandboxed module can import, and their arguments by name.

/// An imported function, as an index into [`Import::NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import(pub u32);

/// Declares [`Call`]. Each variant lists its import's parameters in order, as far as any is used.
macro_rules! calls {
    ($($name:literal => $call:ident { $($parameter:ident: $type:ty),* },)*) => {
        /// A call to an import. A parameter named `…_out` is the address at which a result goes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Call {
            $($call { $($parameter: $type),* },)*
            Unsupported,
        }

        impl Import {
            /// The names of the functions that are provided. Any other answers `ENOSYS`.
            pub const NAMES: &[&str] = &[$($name),*];

            pub(super) fn decode(self, arguments: &[u64; 9]) -> Call {
                const DECODERS: &[fn(&[u64; 9]) -> Call] =
                    &[$(|&[$($parameter,)* ..]| Call::$call { $($parameter: $parameter as $type),* }),*];
                DECODERS.get(self.0 as usize).map_or(Call::Unsupported, |decode| decode(arguments))
            }
        }
    };
}

calls! {
    "args_get" => Arguments { pointers_out: u32, text_out: u32 },
    "args_sizes_get" => ArgumentSizes { count_out: u32, size_out: u32 },
    "clock_res_get" => ClockResolution { _clock: u32, resolution_out: u32 },
    "clock_time_get" => Time { _clock: u32, _precision: u64, time_out: u32 },
    "environ_get" => Environment { pointers_out: u32, text_out: u32 },
    "environ_sizes_get" => EnvironmentSizes { count_out: u32, size_out: u32 },
    "fd_advise" => Advise {},
    "fd_allocate" => Allocate { descriptor: u32, offset: u64, length: u64 },
    "fd_close" => Close { descriptor: u32 },
    "fd_datasync" => SyncData {},
    "fd_fdstat_get" => DescriptorStatus { descriptor: u32, status_out: u32 },
    "fd_fdstat_set_flags" => SetFlags { descriptor: u32, flags: u32 },
    "fd_filestat_get" => FileStatus { descriptor: u32, status_out: u32 },
    "fd_filestat_set_size" => SetSize { descriptor: u32, size: u64 },
    "fd_filestat_set_times" => SetTimes { descriptor: u32, _accessed: u64, modified: u64, which: u32 },
    "fd_pread" => ReadAt { descriptor: u32, address: u32, count: u32, offset: u64, size_out: u32 },
    "fd_prestat_dir_name" => PreopenName { descriptor: u32, name_out: u32 },
    "fd_prestat_get" => Preopen { descriptor: u32, status_out: u32 },
    "fd_pwrite" => WriteAt { descriptor: u32, address: u32, count: u32, offset: u64, size_out: u32 },
    "fd_read" => Read { descriptor: u32, address: u32, count: u32, size_out: u32 },
    "fd_readdir" => List { descriptor: u32, entries_out: u32, room: u32, cookie: u64, size_out: u32 },
    "fd_renumber" => Renumber { from: u32, to: u32 },
    "fd_seek" => Seek { descriptor: u32, offset: i64, whence: u32, position_out: u32 },
    "fd_sync" => Sync {},
    "fd_tell" => Tell { descriptor: u32, position_out: u32 },
    "fd_write" => Write { descriptor: u32, address: u32, count: u32, size_out: u32 },
    "path_create_directory" => MakeFolder { folder: u32, path: u32, length: u32 },
    "path_filestat_get" => PathStatus { folder: u32, _lookup: u32, path: u32, length: u32, status_out: u32 },
    "path_filestat_set_times" => SetPathTimes {
        folder: u32, _lookup: u32, path: u32, length: u32, _accessed: u64, modified: u64, which: u32
    },
    "path_link" => Link { folder: u32, _lookup: u32, path: u32, length: u32, new_folder: u32, new_path: u32, new_length: u32 },
    "path_open" => Open {
        folder: u32, _lookup: u32, path: u32, length: u32, how: u32, rights: u64, _inherited_rights: u64,
        flags: u32, descriptor_out: u32
    },
    "path_readlink" => ReadLink { folder: u32, path: u32, length: u32 },
    "path_remove_directory" => RemoveFolder { folder: u32, path: u32, length: u32 },
    "path_rename" => Rename { folder: u32, path: u32, length: u32, new_folder: u32, new_path: u32, new_length: u32 },
    "path_unlink_file" => RemoveFile { folder: u32, path: u32, length: u32 },
    "poll_oneoff" => Poll { subscriptions: u32, events_out: u32, count: u32, count_out: u32 },
    "proc_exit" => Exit { code: i32 },
    "random_get" => Random { bytes_out: u32, length: u32 },
    "sched_yield" => Yield {},
    // Only test programs make the rest. `engine/guest/src` declares them.
    "duplicate" => Duplicate { from: u32, to: i32 },
    "send" => Send { request: u32, length: u32 },
    "receive" => Receive { reply_out: u32 },
    "fault" => Fault { kind: u32, detail: u32, detail_length: u32, file: u32, file_length: u32, line: u32 },
    "fork" => Fork { argument: u32 },
    "finds_leaks" => FindsLeaks {},
    "is_mutant" => IsMutant { number: u32 },
    "pause" => Pause {},
    "tick" => Tick { fuel_left: i32 },
    "work" => Work { units: u32 },
    "heap_use" => HeapUse { bytes: u32, end: u32 },
    "heap_is_crowded" => HeapIsCrowded { size: u32 },
    "locate" => Locate { site: u32 },
    "memory_fault" => MemoryFault { facts: u32 },
    "misuse" => Misuse { report: u32, file: u32, file_length: u32, line: u32 },
    "trial" => Trial { begins: u32 },
    "is_checked" => IsChecked { kind: u32 },
    "observe" => Observe { report: u32, site: u32, file: u32, file_length: u32, line: u32 },
    "forget_observations" => ForgetObservations {},
}

impl Call {
    /// Whether it is one of ours, and none of WASI's.
    pub(super) fn is_for_supervisor(self) -> bool {
        use Call::*;
        matches!(
            self,
            Send { .. }
                | Receive { .. }
                | Fault { .. }
                | Fork { .. }
                | FindsLeaks {}
                | IsMutant { .. }
                | Pause {}
                | Tick { .. }
                | Work { .. }
                | HeapUse { .. }
                | HeapIsCrowded { .. }
                | Locate { .. }
                | MemoryFault { .. }
                | Misuse { .. }
                | IsChecked { .. }
                | Trial { .. }
                | Observe { .. }
                | ForgetObservations {}
        )
    }
}

impl Import {
    /// The import with this name.
    pub fn named(name: &str) -> Self {
        Self(Self::NAMES.iter().position(|&known| known == name).unwrap_or(Self::NAMES.len()) as u32)
    }
}
