//! How to run a program.

use std::sync::Arc;

use bytes::Bytes;
use redgreen_engine::{Options, Rules, Stream};

use crate::files::Files;
use crate::limits;
use crate::sandbox::{Clock, Outside, Repeatable};

/// How to run a program.
#[derive(Clone, Debug)]
pub struct RunSettings {
    /// GoogleTest's flags.
    pub options: Options,
    /// The seconds of counted work that one test may take.
    pub timeout: f64,
    /// The bytes of heap that the program may use.
    pub memory: usize,
    /// Whether a test that leaks heap memory fails.
    pub leaks: bool,
    /// The arguments of `main`, after the program's name.
    pub arguments: Vec<String>,
    /// What the program reads from standard input.
    pub stdin: Bytes,
    /// The files in its scratch folder when it starts.
    pub data: Files,
    /// What the engine demands, whatever the program asks for.
    pub rules: Rules,
    /// With none, the program gets the host's date and new random bytes.
    pub repeatable: Option<Repeatable>,
    /// Whether to give up once something has failed. Unlike `fail_fast`, the program cannot see this.
    pub stops_at_first_failure: bool,
    /// The program's name, which comes before its arguments.
    pub name: String,
    /// Its environment, each as `NAME=VALUE`. It starts in the folder `PWD`, if there is one.
    pub environment: Vec<String>,
    /// What it has of the real machine.
    pub outside: Option<Arc<dyn Outside>>,
    /// The number of the mutant that is switched on.
    pub mutant: Option<u32>,
    /// In place of `timeout`, for each test by its index.
    pub test_timeouts: Vec<f64>,
    /// Takes what the program prints as bytes, in place of the engine. It may print as much as it may write to files.
    pub raw_output: Option<fn(Stream, &[u8])>,
}

impl Default for RunSettings {
    fn default() -> Self {
        Self {
            options: Options::default(),
            timeout: limits::TEST_SECONDS,
            memory: limits::MEMORY,
            leaks: false,
            arguments: Vec::new(),
            stdin: Bytes::new(),
            data: Files::new(),
            rules: Rules::default(),
            repeatable: None,
            stops_at_first_failure: false,
            name: "program".into(),
            environment: Vec::new(),
            outside: None,
            mutant: None,
            test_timeouts: Vec::new(),
            raw_output: None,
        }
    }
}

impl RunSettings {
    /// The seconds that a whole run may take.
    pub(super) fn run_seconds(&self) -> f64 {
        (self.timeout * (limits::TIMEOUTS_PER_RUN + self.named_tests() as f64)).max(limits::MIN_RUN_SECONDS)
    }

    /// The bytes that a whole run may print.
    pub(super) fn run_output(&self) -> usize {
        limits::RUN_OUTPUT.saturating_add(self.named_tests().saturating_mul(2 * limits::TEST_OUTPUT))
    }

    /// Each test that the rules name adds its own limits to the run's, so that none can use up another's.
    fn named_tests(&self) -> usize {
        self.rules.only.as_ref().map_or(0, |names| names.len())
    }

    pub(super) fn clock(&self, host_time: f64) -> Clock {
        self.repeatable.map_or(Clock::starting_at(host_time), Clock::repeating)
    }

    /// The seconds on the host's clock after which it gives up on one test.
    pub(super) fn backstop_seconds(&self) -> f64 {
        limits::BACKSTOP_SECONDS + self.timeout * limits::BACKSTOP_FACTOR
    }
}
