//! Collects the functions that are marked `#[test]`, runs them on every core, and names the slow ones.

use std::cmp::Reverse;
use std::process::ExitCode;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use libtest_mimic::{Arguments, Trial};

const SLOW: Duration = Duration::from_secs(5);

/// Gives the tests of one function.
pub(crate) struct Entry(pub(crate) fn() -> Vec<Test>);

inventory::collect!(Entry);

pub(crate) struct Test {
    name: String,
    is_case: bool,
    body: Box<dyn FnOnce() + Send>,
}

/// What `#[test(for_each = …)]` takes a list of.
pub(crate) trait Case: Send + 'static {
    /// The last part of its test's name.
    fn name(&self) -> String;
}

impl Case for String {
    fn name(&self) -> String {
        self.clone()
    }
}

impl Case for &'static str {
    fn name(&self) -> String {
        self.to_string()
    }
}

fn without_crate(path: &str) -> &str {
    path.split_once("::").unwrap().1
}

pub(crate) fn single(path: &str, body: fn()) -> Vec<Test> {
    vec![Test { name: without_crate(path).into(), is_case: false, body: Box::new(body) }]
}

/// A test for each case, or one that fails if there is none.
pub(crate) fn for_each<C: Case>(path: &str, cases: impl IntoIterator<Item = C>, body: fn(&C)) -> Vec<Test> {
    let mut tests = Vec::new();
    for case in cases {
        let name = format!("{}::{}", without_crate(path), case.name());
        tests.push(Test { name, is_case: true, body: Box::new(move || body(&case)) });
    }
    if tests.is_empty() {
        return single(path, || panic!("its list of cases is empty"));
    }
    tests
}

impl Test {
    /// As with Rust's own harness, it runs on a new thread that has its name.
    fn into_trial(self, times: Sender<(Duration, String)>) -> Trial {
        let Self { name, body, .. } = self;
        Trial::test(name.clone(), move || {
            let start = Instant::now();
            let result = thread::Builder::new().name(name.clone()).spawn(body)?.join();
            times.send((start.elapsed(), name))?;
            result.map_err(|panic| std::panic::resume_unwind(panic))
        })
    }
}

pub(crate) fn run() -> ExitCode {
    let mut tests: Vec<Test> = inventory::iter::<Entry>().flat_map(|entry| entry.0()).collect();
    // The longest tests are single ones. The cases come last, and keep every core busy to the end.
    tests.sort_by_key(|test| (test.is_case, test.name.clone()));
    let (sender, times) = mpsc::channel();
    let trials = tests.into_iter().map(|test| test.into_trial(sender.clone())).collect();
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials);

    let mut slow: Vec<_> = times.try_iter().filter(|(time, _)| *time >= SLOW).collect();
    slow.sort_by_key(|(time, _)| Reverse(*time));
    for (time, name) in slow {
        println!("slow: {:5.1} s  {name}", time.as_secs_f64());
    }
    conclusion.exit_code()
}

#[test]
fn an_empty_list_of_cases_fails() {
    let mut tests = for_each("crate::nothing", Vec::<String>::new(), |_| {});
    assert_eq!(tests.len(), 1);
    // It has the name of no test, so that its panic is not taken for a failure in the log.
    let thread = thread::Builder::new().name("meant to panic".into());
    assert!(thread.spawn(tests.remove(0).body).unwrap().join().is_err());
}
