//! The `redgreen` binary.

fn main() -> std::process::ExitCode {
    redgreen::commands::main()
}
