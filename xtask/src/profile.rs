//! Finds which of Clang's functions belong in its core: those that the projects which are named need. With none
//! named, it adds what the command's tests and the benchmark's large workloads need to the command line's core
//! alone.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::folders::{cache, checkout, redgreen};
use crate::shell::{cargo, command, run, run_quietly, words};

const CORE: &str = "cli/src/toolchain/core-functions.txt";
const COMMAND_LINE: &str = "cli/src/toolchain/command-line-functions.txt";
const HEADING: &str = "\
# Which of Clang's functions are in its core: a hexadecimal digit for each four, lowest bit first.
# `cargo xtask profile` writes this. A missing function costs time, and never changes a result.
";
const DIGITS_IN_A_LINE: usize = 100;

/// A 1 or a 0 for each function.
fn recorded(profile: &str) -> Result<Vec<u8>> {
    let text = fs::read_to_string(checkout().join(profile))?;
    let digits = text.lines().filter(|line| !line.starts_with('#')).flat_map(str::chars);
    let fours = digits.filter_map(|digit| digit.to_digit(16));
    Ok(fours.flat_map(|bits| [0, 1, 2, 3].map(|bit| (bits >> bit & 1) as u8)).collect())
}

/// Each is run again after an edit, for which Clang may be asked for other things.
fn run_large_workloads(marks: &Path) -> Result<()> {
    let projects = cache().join("large-workloads");
    for state in ["new", "edited"] {
        run(words("node bench/write-projects.js").arg(&projects).arg(state))?;
        for project in fs::read_dir(&projects)? {
            run_quietly(command(redgreen()).arg("run").arg(project?.path()).env("REDGREEN_PROFILE", marks))?;
        }
    }
    Ok(fs::remove_dir_all(projects)?)
}

/// Adds to the profile. For another version of Clang, delete its digits first.
pub(crate) fn record(projects: &[&str]) -> Result<()> {
    let folder = cache().join("profile");
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder)?;
    // A cached object would keep Clang from running.
    _ = fs::remove_dir_all(cache().with_file_name("objects"));
    if projects.is_empty() {
        run(cargo("test --release --package redgreen").env("REDGREEN_PROFILE", &folder))?;
        run_large_workloads(&folder)?;
    }
    for project in projects {
        // One that fails, or does not build, counts as much.
        command(redgreen()).args(["run", project]).env("REDGREEN_PROFILE", &folder).output()?;
    }

    let profile = if projects.is_empty() { COMMAND_LINE } else { CORE };
    let mut used = recorded(profile)?;
    for entry in fs::read_dir(&folder)? {
        let marks = fs::read(entry?.path())?;
        used.resize(used.len().max(marks.len()), 0);
        used.iter_mut().zip(marks).for_each(|(all, one)| *all |= one);
    }
    let last = used.iter().rposition(|&mark| mark != 0).context("Clang never ran")?;
    let digit = |four: &[u8]| format!("{:x}", four.iter().rev().fold(0, |bits, mark| bits << 1 | mark));
    let digits: Vec<String> = used[..=last].chunks(4).map(digit).collect();
    let lines: String = digits.chunks(DIGITS_IN_A_LINE).map(|line| line.concat() + "\n").collect();
    fs::write(checkout().join(profile), format!("{HEADING}{lines}"))?;
    Ok(fs::remove_dir_all(folder)?)
}
