//! Runs make with the stand-ins, between setting the native files aside and putting them back.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::report::Report;
use crate::commands::exit::Exit;
use crate::driver::journal::{self, Journal};
use crate::driver::trouble::TroubleWatch;
use crate::driver::{caller, tools};
use crate::make::options::MakeOptions;
use crate::make::set_aside::Workspace;
use crate::make::verdict::{Summary, Verdict};
use crate::make::{process, root, stand_ins};
use crate::native::NativeHost;
use crate::system::terminal;
use crate::system::writing::WriteFailure;

const HOW_TO_INSTALL: &str = "install it with `sudo apt install make` or `xcode-select --install`";

#[derive(Args, Debug)]
pub(in crate::commands) struct Arguments {
    /// After make has succeeded, run this shell command as if it were a recipe
    #[arg(long, value_name = "COMMAND")]
    run: Option<String>,
    /// Targets, VAR=VALUE, and make's options such as -C DIR, -f FILE, -j N and -k
    #[arg(value_name = "ARGUMENT", trailing_var_arg = true, allow_hyphen_values = true)]
    for_make: Vec<String>,
}

pub(in crate::commands) fn run(arguments: &Arguments) -> Result<Exit> {
    // The stand-ins and the programs are shell scripts.
    ensure!(cfg!(unix), "`redgreen make` does not work on Windows: use it in WSL, or use `redgreen run`");
    ensure!(
        std::env::var_os(journal::VARIABLE).is_none(),
        "`redgreen make` cannot run inside itself: use $(MAKE) in a recipe"
    );
    let mut options = MakeOptions::parse(&arguments.for_make)?;
    options.command = options.command.or(arguments.run.clone());
    let folder = checked_folder(&options)?;
    Command::new("make")
        .arg("--version")
        .output()
        .with_context(|| format!("cannot start make: {HOW_TO_INSTALL}"))?;
    NativeHost::new()?.set_up()?;
    stand_ins::install()?;

    let root = root::around(&folder);
    let tools = tools::folder()?;
    let journal_file = tempfile::NamedTempFile::with_prefix_in("journal-", &tools)
        .with_context(|| WriteFailure::of_file(&tools))?;
    let run =
        Run { options, journal: Journal::create(journal_file.path(), &root)?, trouble: TroubleWatch::new()? };
    let workspace = Workspace::open(&root)?;
    process::defer_signals();
    let made = run.make(&workspace);
    let summary = run.journal.entries().map(Summary::of);
    let native = workspace.restore(summary.as_ref().map_or(&[], |summary| &summary.created))?;
    ensure!(!process::was_interrupted(), "make was interrupted, so there is no verdict");
    let (made, summary) = (made?, summary?);
    run.trouble.check()?;

    let verdict = summary.verdict(made.has_succeeded);
    if verdict == Verdict::NothingRan && (run.options.only_cleans() || run.options.only_looks) {
        return Ok(Exit::Passed);
    }
    let report = Report { summary: &summary, folder: &folder, set_aside: &made.set_aside };
    if let Some(path) = native.first()
        && !run.options.only_cleans()
    {
        return Ok(report.tell_of_native_file(path, &verdict));
    }
    Ok(report.tell(&verdict, made.has_succeeded))
}

/// The folder in which make will work.
fn checked_folder(options: &MakeOptions) -> Result<PathBuf> {
    let shown = options
        .folder
        .strip_prefix(".")
        .ok()
        .filter(|rest| *rest != Path::new(""))
        .unwrap_or(&options.folder)
        .display();
    let folder = options.folder.canonicalize().with_context(|| format!("cannot open {shown}"))?;
    ensure!(
        options.names_makefile || options.only_looks || root::has_makefile(&folder),
        "{shown} has no Makefile: name the folder that has it with -C, or use `redgreen run`"
    );
    ensure!(
        !folder.join("CMakeFiles/Makefile.cmake").exists(),
        "CMake wrote the Makefile in {shown} for another compiler: use `redgreen cmake` on the folder with CMakeLists.txt"
    );
    ensure!(
        !root::is_shared(&folder),
        "{} holds more than one project: move the Makefile and its sources to a folder of their own",
        folder.display()
    );
    ensure!(
        !options.only_touches,
        "--touch would leave empty files for objects and programs: use it with an ordinary make"
    );
    Ok(folder)
}

struct Run {
    options: MakeOptions,
    journal: Journal,
    trouble: TroubleWatch,
}

struct Made {
    has_succeeded: bool,
    /// The places of the native files that make did not see, and did not build again.
    set_aside: Vec<PathBuf>,
}

impl Run {
    fn make(&self, workspace: &Workspace) -> Result<Made> {
        terminal::tell(
            "note: make runs the Makefile's commands outside the sandbox; the programs that it builds run inside",
        );
        // What `make clean` would remove has to be there.
        let mut set_aside =
            if self.options.only_cleans() { Vec::new() } else { workspace.set_native_files_aside()? };
        let mut has_succeeded = self.step(Command::new("make").args(&self.options.arguments))?;
        if has_succeeded && let Some(command) = &self.options.command {
            has_succeeded = self.step(
                Command::new("sh")
                    .args(["-c", command])
                    .env(caller::LEVEL_VARIABLE, "1")
                    .current_dir(&self.options.folder),
            )?;
        }
        set_aside.retain(|place| !place.exists());
        Ok(Made { has_succeeded, set_aside })
    }

    fn step(&self, command: &mut Command) -> Result<bool> {
        stand_ins::attach(command)?;
        self.trouble.attach(command);
        command.env(journal::VARIABLE, &self.journal.path);
        let status = process::run(command)
            .with_context(|| format!("cannot start {}", command.get_program().display()))?;
        Ok(status.success())
    }
}
