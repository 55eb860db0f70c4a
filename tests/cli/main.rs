//! End-to-end tests of the `redgreen` command, with real Clang on real wasmtime.

mod harness;
mod oracle;
