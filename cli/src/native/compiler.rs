//! Clang on wasmtime: its core, until a source needs more or the whole has been made.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use redgreen_runner::sandbox::Process;
use redgreen_runner::{HostError, fingerprint};
use wasmtime::{Engine, Module};

use super::engines::Purpose;
use super::lazy::Lazy;
use super::time::ThreadClock;
use super::{instance, machine_code};
use crate::system::{address_space, files, terminal};
use crate::toolchain::clang::Form;

/// A folder that gets a file for each run of Clang, with a byte for each function. `cargo xtask profile` sets it.
const PROFILE: &str = "REDGREEN_PROFILE";

/// The hidden command that calls [`replace_by_machine_code`].
pub(crate) const MAKING_COMMAND: &str = "make-machine-code";

/// `path` has one of Clang's forms.
pub(crate) fn replace_by_machine_code(path: &Path) -> Result<()> {
    machine_code::write(&Purpose::Compiler.engine()?, &files::read(path)?, path)
}

pub(super) struct Compiler {
    engine: Engine,
    core: Lazy<Module>,
    whole: Lazy<Module>,
    pub(super) is_partial: AtomicBool,
    profile_folder: Option<PathBuf>,
}

impl Compiler {
    pub(super) fn new() -> Result<Self> {
        let engine = Purpose::Compiler.engine()?;
        let profile_folder = std::env::var_os(PROFILE).map(PathBuf::from);
        let is_partial = profile_folder.is_none() && !machine_code::is_made(&engine, &Form::Whole.name());
        Ok(Self {
            engine,
            core: Lazy::default(),
            whole: Lazy::default(),
            is_partial: is_partial.into(),
            profile_folder,
        })
    }

    pub(super) fn module(&self) -> Result<Module, HostError> {
        let (module, form, activity) = if self.is_partial.load(Ordering::SeqCst) {
            (&self.core, Form::Core, "Compiling Clang's core for this machine (half a minute, once)")
        } else {
            let form = if self.profile_folder.is_some() { Form::Marking } else { Form::Whole };
            (&self.whole, form, "Compiling all of Clang for this machine (a minute or two, once)")
        };
        module.get(|| machine_code::get(&self.engine, &form.name(), |path| self.make(form, activity, path)))
    }

    fn make(&self, form: Form, activity: &str, path: &Path) -> Result<()> {
        let module = form.module()?;
        let _spinner = terminal::spinner(activity);
        if !address_space::is_tight() {
            return machine_code::write(&self.engine, &module, path);
        }
        // The heap would keep the addresses that this takes, and the first run would have less room than later ones.
        files::write(path, module)?;
        let mut command = Command::new(std::env::current_exe()?);
        let Output { status, stderr, .. } = command.arg(MAKING_COMMAND).arg(path).output()?;
        let said = String::from_utf8_lossy(&stderr);
        ensure!(status.success(), "cannot compile Clang for this machine ({status})\n{}", said.trim());
        Ok(())
    }

    /// Whether it can start without first being turned into machine code.
    pub(super) fn is_made(&self) -> bool {
        !self.is_partial.load(Ordering::SeqCst) || machine_code::is_made(&self.engine, &Form::Core.name())
    }

    pub(super) fn complete(&self) -> Result<(), HostError> {
        self.is_partial.store(false, Ordering::SeqCst);
        self.module().map(drop)
    }

    pub(super) fn run(&self, module: &Module, process: &Process, clock: ThreadClock) -> Result<()> {
        match (instance::run_compiler(module, process, clock)?, &self.profile_folder) {
            (Some(marks), Some(folder)) => files::write(&folder.join(fingerprint([&marks])), marks),
            _ => Ok(()),
        }
    }
}
