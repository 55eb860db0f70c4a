//! The `redgreen` binary.

/// Compiling Clang makes millions of small blocks on every core. Under Wine the system's heap took over ten minutes for that.
#[cfg(windows)]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[cfg(unix)]
#[global_allocator]
static ALLOCATOR: redgreen::commands::Allocator = redgreen::commands::Allocator;

fn main() -> std::process::ExitCode {
    redgreen::commands::main()
}
