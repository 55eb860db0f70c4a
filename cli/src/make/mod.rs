//! What make needs besides the driver: tools under their usual names, a project with no native files in it, and a
//! verdict from the journal.

pub(crate) mod built_files;
pub(crate) mod options;
pub(crate) mod process;
pub(crate) mod root;
pub(crate) mod valgrind;
pub(crate) mod verdict;

pub(crate) mod set_aside;
pub(crate) mod stand_ins;

pub(crate) mod view;
