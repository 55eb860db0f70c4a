//! The commands.

#[cfg(unix)]
mod allocator;
mod annotation;
mod build_errors;
mod build_systems;
mod check;
mod class_options;
mod cmake;
mod cmake_tools;
mod compiler_options;
mod emulator;
mod enum_names;
mod exit;
mod explain;
mod grade;
mod gtest_flags;
mod gtest_output;
mod line;
mod make;
mod mutate;
mod report;
mod retrial;
mod run;
mod serve;
mod site_options;
mod trace;
mod trace_filters;
mod write;

#[cfg(unix)]
pub use allocator::Allocator;
pub use line::main;
