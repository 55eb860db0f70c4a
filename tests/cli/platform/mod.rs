//! What C code, and code written for Linux, relies on.

mod c_standards;
mod headers;
mod in_lessons;
mod linking;
mod my_machine;
mod retrial;
