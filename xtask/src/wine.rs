//! A trial of the Windows archive under Wine. Each command must say what it says on Linux.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use regex_lite::Regex;

use crate::folders::{self, checkout};
use crate::shell::{command, run, words};
use crate::{packages, release};

/// Rust's library takes random bytes from a DLL that Windows has had since version 10, and Wine 8 lacks.
const RANDOM_DLL: &str = "#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE* bytes, SIZE_T size) { return RtlGenRandom(bytes, size); }
";

/// What the trial's folder has of the checkout's.
const COPIED: [(&str, &str); 4] = [
    ("tests/windows", "project"),
    ("tests/grading/list-lesson", "list/lesson"),
    ("tests/grading/list-submissions", "list/class"),
    ("lessons/16-command-line", "lessons/program"),
];

/// With the exit code of each. `HERE` stands for the folder's absolute path.
const COMMANDS: [(&str, i32); 10] = [
    ("run project/src project/tests/shelf_test.cc project/data", 0),
    ("run HERE/project/src/shelf.cc HERE/project/tests/shelf_test.cc HERE/project/data", 0),
    ("run project --timeout 0.2", 1),
    ("run project/tests/shelf_test.cc", 3),
    ("new leap", 0),
    ("check leap lessons/program", 0),
    ("grade leap leap/solution --format junit", 0),
    ("grade list/lesson --class list/class --format csv --feedback written/feedback", 0),
    ("build leap -o written/site", 0),
    ("export project -o written/export", 0),
];

struct Side {
    folder: PathBuf,
    /// That folder, as the command is given it.
    here: String,
    separator: &'static str,
    redgreen: Box<dyn Fn() -> Command>,
}

impl Side {
    /// Gives what it printed, without times or the system's way to write a path.
    fn run(&self, line: &str, exit_code: i32) -> Result<String> {
        let argument = |word: &str| word.replace("HERE", &self.here).replace('/', self.separator);
        let output =
            (self.redgreen)().args(line.split(' ').map(argument)).current_dir(&self.folder).output()?;
        let [printed, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        ensure!(
            output.status.code() == Some(exit_code),
            "`{line}` gave {}:\n{printed}{errors}",
            output.status
        );
        let printed = printed.replace(self.separator, "/").replace(&self.here, "HERE");
        Ok(Regex::new(r"\(\d+ ms")?.replace_all(&printed, "(ms").into())
    }
}

fn files_in(folder: &Path) -> Result<BTreeMap<PathBuf, Vec<u8>>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = PathBuf::from(entry.file_name());
        if entry.file_type()?.is_dir() {
            files.extend(files_in(&entry.path())?.into_iter().map(|(path, bytes)| (name.join(path), bytes)));
        } else {
            files.insert(name, fs::read(entry.path())?);
        }
    }
    Ok(files)
}

fn wine(prefix: &Path) -> Command {
    let mut wine = command("wine");
    wine.env("WINEPREFIX", prefix)
        .env("WINEDEBUG", "-all")
        .env("LC_ALL", "C.UTF-8")
        .env_remove("REDGREEN_CACHE");
    // Or Wine would offer to download Mono and Gecko.
    wine.env("WINEDLLOVERRIDES", "mscoree,mshtml=");
    wine
}

fn make_prefix(prefix: &Path) -> Result<()> {
    run(wine(prefix).args(["wineboot", "--init"]))?;
    let dll = prefix.join("drive_c/windows/system32/bcryptprimitives.dll");
    if !dll.exists() {
        fs::write(prefix.join("random.c"), RANDOM_DLL)?;
        run(words("x86_64-w64-mingw32-gcc -shared random.c -o").arg(dll).current_dir(prefix))?;
    }
    Ok(())
}

pub(crate) fn try_archive() -> Result<()> {
    packages::install_packages(&["wine", "wine64", "unzip"])?;
    let archive = release::windows_archive()?;
    let scratch = folders::cache().join("wine trial ü");
    _ = fs::remove_dir_all(&scratch);
    fs::create_dir_all(&scratch)?;
    run(words("unzip -q").arg(&archive).current_dir(&scratch))?;
    let binary = scratch.join(archive.file_stem().context("the archive has no name")?).join("redgreen.exe");
    let prefix = scratch.join("prefix");
    make_prefix(&prefix)?;

    let windows = Side {
        folder: prefix.join("drive_c/work"),
        here: "C:/work".into(),
        separator: "\\",
        redgreen: Box::new(move || {
            let mut command = wine(&prefix);
            command.arg(&binary);
            command
        }),
    };
    let linux = Side {
        folder: scratch.join("linux"),
        here: scratch.join("linux").display().to_string(),
        separator: "/",
        redgreen: Box::new(|| command(folders::redgreen())),
    };
    for side in [&windows, &linux] {
        for (source, name) in COPIED {
            folders::copy_into(&checkout().join(source), &side.folder.join(name))?;
        }
    }
    for (line, exit_code) in COMMANDS {
        eprintln!("$ redgreen.exe {line}");
        let printed = windows.run(line, exit_code)?;
        let expected = linux.run(line, exit_code)?;
        ensure!(printed == expected, "Windows printed:\n{printed}\nLinux printed:\n{expected}");
    }
    let written = files_in(&windows.folder.join("written"))?;
    let expected = files_in(&linux.folder.join("written"))?;
    let differing =
        written.keys().chain(expected.keys()).find(|&path| written.get(path) != expected.get(path));
    ensure!(differing.is_none(), "Windows and Linux differ in {differing:?}, under {}", scratch.display());
    ensure!(windows.run("run project/src/*.cc project/tests/s*.cc project/data", 0)?.contains("PASSED"));
    windows.run("cmake project", 2)?;
    println!(
        "Under Wine, the Windows archive prints what Linux does, and writes the same {} files.",
        written.len()
    );
    Ok(fs::remove_dir_all(scratch)?)
}
