//! Runs the real `redgreen`, and the same sources natively as the oracle.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use redgreen_runner::fingerprint;
use regex_lite::Regex;

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().into()
}

/// Where the tests keep files from one run to the next.
const KEPT: &str = env!("CARGO_TARGET_TMPDIR");

/// The names of the files and folders in a folder of the repository, in order.
pub(crate) fn names_in(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(root().join(folder)).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut names = Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

/// The ids of the lessons of the course.
pub(crate) fn lessons() -> Vec<String> {
    let mut names = names_in("lessons");
    names.retain(|name| root().join("lessons").join(name).is_dir());
    names
}

/// What a command did.
#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Checks that the run succeeds, and that `count` tests pass in it.
    #[track_caller]
    pub(crate) fn passes(self, count: usize) -> Self {
        self.exits(0).prints(&format!("[  PASSED  ] {count} test"))
    }

    /// Checks what the comments of a case file state: `// Passes: N`, and perhaps `// Fails: N`,
    /// `// Prints: TEXT` and `// Warns: TEXT`.
    #[track_caller]
    pub(crate) fn ends_as_stated_in(mut self, source: &str) -> Self {
        let stated = |key: &'static str| source.lines().filter_map(move |line| line.strip_prefix(key));
        let passed = stated("// Passes: ").next().expect("a case must have the comment `// Passes: N`");
        self = self.prints(&format!("[  PASSED  ] {passed} test"));
        self = match stated("// Fails: ").next() {
            Some(failed) => self.exits(1).prints(&format!("[  FAILED  ] {failed} test")),
            None => self.exits(0),
        };
        self = stated("// Prints: ").fold(self, Self::prints);
        stated("// Warns: ").fold(self, Self::warns)
    }

    /// The number of tests that GoogleTest's last lines say have run.
    #[track_caller]
    pub(crate) fn test_count(&self) -> usize {
        let summary = Regex::new(r"(\d+) tests? from \d+ test suites? ran").unwrap();
        summary.captures(&self.stdout).expect(&self.stdout)[1].parse().unwrap()
    }

    #[track_caller]
    pub(crate) fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "stdout lacks {text:?}:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn warns(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "stderr lacks {text:?}:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn never_says(self, text: &str) -> Self {
        assert!(
            !self.stdout.contains(text) && !self.stderr.contains(text),
            "{text:?} is in:\n{}\n{}",
            self.stdout,
            self.stderr
        );
        self
    }
}

pub(crate) fn redgreen_command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_redgreen"));
    command.args(arguments).current_dir(folder);
    command
}

/// Runs `redgreen` at the top of the repository.
pub(crate) fn redgreen(arguments: &[&str]) -> Ran {
    Ran::of(&mut redgreen_command(&root(), arguments))
}

/// A temporary folder of files.
pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// An empty folder whose path is the same each time that this test runs, as compilers' caches need.
    pub(crate) fn at_fixed_path() -> Self {
        thread_local!(static COUNT: Cell<u32> = const { Cell::new(0) });
        let number = COUNT.replace(COUNT.get() + 1);
        let name = format!("folder-{:.16}-{number}", fingerprint([std::thread::current().name().unwrap()]));
        // An interrupted run leaves it behind.
        _ = fs::remove_dir_all(Path::new(KEPT).join(&name));
        Self(tempfile::Builder::new().prefix(&name).rand_bytes(0).tempdir_in(KEPT).unwrap())
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        redgreen::cache::write(&self.path().join(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub(crate) fn redgreen(&self, arguments: &[&str]) -> Ran {
        Ran::of(&mut redgreen_command(self.path(), arguments))
    }

    pub(crate) fn run(&self, program: &str, arguments: &[&str]) -> Ran {
        Ran::of(Command::new(program).args(arguments).current_dir(self.path()))
    }

    /// Builds the CMake project in `source` with g++, into `native`, and runs `ctest` there.
    #[track_caller]
    pub(crate) fn native_ctest(&self, source: &str, options: &[&str]) -> Ran {
        let cached = ["-DCMAKE_C_COMPILER_LAUNCHER=ccache", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"];
        self.run("cmake", &[&["-S", source, "-B", "native"], &cached[..], options].concat()).exits(0);
        let mut build = Command::new("cmake");
        build.args(["--build", "native"]).current_dir(self.path());
        build.env("CCACHE_DIR", Path::new(KEPT).join("ccache")).env("CCACHE_BASEDIR", self.path());
        // Or ccache would distrust the files that the test has only just written.
        build.env("CCACHE_SLOPPINESS", "include_file_ctime,include_file_mtime");
        Ran::of(&mut build).exits(0);
        self.run("ctest", &["--test-dir", "native", "--no-tests=error", "--output-on-failure"])
    }
}

/// Runs `source` as `test.cc`, with further `options`.
pub(crate) fn run_source(source: &str, options: &[&str]) -> Ran {
    Folder::new().with("test.cc", source).redgreen(&[&["run", "test.cc"], options].concat())
}

/// Builds `sources` with g++ and Debian's libraries, unless an earlier run did.
pub(crate) fn native_program(sources: &[&str]) -> PathBuf {
    native_program_with(&[], sources)
}

/// The same, with further `flags`.
pub(crate) fn native_program_with(flags: &[&str], sources: &[&str]) -> PathBuf {
    let arguments = [&["-std=c++20", "-w"], flags, sources, &["-lgtest_main", "-lgmock", "-lgtest"]].concat();
    let contents = sources.iter().map(|source| fs::read(root().join(source)).unwrap());
    let name = fingerprint(contents.chain([arguments.join(" ").into_bytes()]));
    let stage = redgreen::cache::stage_in(&Path::new(KEPT).join("programs"), &name, |folder| {
        let mut compiler = Command::new("g++");
        Ran::of(compiler.args(arguments).arg("-o").arg(folder.join("program")).current_dir(root())).exits(0);
        Ok(())
    });
    stage.unwrap().join("program")
}

/// Drops what may differ between two right runs: timings, addresses, blank lines and who has `main`.
pub(crate) fn comparable(output: &str) -> String {
    let output = Regex::new(r" \(\d+ ms( total)?\)").unwrap().replace_all(output, " (TIME)");
    let output = Regex::new(r"0x[0-9a-f]{5,}").unwrap().replace_all(&output, "ADDRESS");
    // Natively, gMock's warnings end with the heading of a stack trace that is always empty.
    let is_noise =
        |line: &&str| line.trim().is_empty() || line.starts_with("Running main()") || *line == "Stack trace:";
    output.lines().filter(|line| !is_noise(line)).flat_map(|line| [line, "\n"]).collect()
}

#[track_caller]
pub(crate) fn assert_same_text(expected: &str, actual: &str) {
    let (expected, actual): (Vec<_>, Vec<_>) = (expected.lines().collect(), actual.lines().collect());
    let changes =
        redgreen_engine::diff_lines(&expected, &actual).into_iter().filter(|(edit, _)| edit.sign() != ' ');
    let changes: String = changes.map(|(edit, line)| format!("{}{line}\n", edit.sign())).collect();
    assert!(expected == actual, "- expected, + actual:\n{changes}");
}

/// Checks that `sources` print and exit as they do natively, and returns our run.
#[track_caller]
pub(crate) fn assert_as_native(sources: &[&str], flags: &[&str]) -> Ran {
    let (ours, native_code) = assert_text_as_native(sources, flags);
    ours.exits(native_code)
}

/// Returns our run, and the native exit code.
#[track_caller]
pub(crate) fn assert_text_as_native(sources: &[&str], flags: &[&str]) -> (Ran, i32) {
    let native = Ran::of(Command::new(native_program(sources)).args(flags));
    let ours = redgreen(&[&["run"], sources, flags].concat());
    assert_ne!(ours.code, 3, "{}", ours.stderr);
    // Three differences that docs/differences.md lists: places inside GoogleTest, our last line, and where an
    // exception was thrown.
    let thrown =
        Regex::new(r"(?m)^.*: Failure\n((Unknown )?C\+\+ exception .*\n)|^  .* thrown at .*\n").unwrap();
    let known = Regex::new(r".*: Failure\n(Failed\n(Reserved key|All tests in)|Expected: 1 (non-)?fatal)|.* The run failed: a mock object.*").unwrap();
    let [expected, actual] = [&native, &ours]
        .map(|run| comparable(&known.replace_all(&thrown.replace_all(&run.stdout, "$1"), "$1")));
    assert!(!expected.is_empty(), "the native program printed nothing: {native:?}");
    assert_same_text(&expected, &actual);
    (ours, native.code)
}

/// Compares `text` with `tests/snapshots/NAME`. With `UPDATE_SNAPSHOTS=1`, it writes that first.
#[track_caller]
pub(crate) fn assert_snapshot(name: &str, text: &str) {
    assert_file(&format!("tests/snapshots/{name}"), text);
}

/// The same for any file of the repository.
#[track_caller]
pub(crate) fn assert_file(path: &str, text: &str) {
    let path = root().join(path);
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, text).unwrap();
    }
    assert_same_text(&fs::read_to_string(path).unwrap(), text);
}
