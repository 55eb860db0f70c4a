//! One plain sentence beside the compiler's or the linker's text, for the classic mistakes.

use redgreen_engine::Location;

use crate::link::{LinkError, demangle};
use crate::{Diagnostic, Level, Place, Project};

pub(crate) const SANDBOX: &str = "The sandbox runs one thread of one program: it has no std::thread, fork, popen, \
    system or network, so put such code behind an interface and test with a mock.";
const NOT_IN_SANDBOX: [&str; 16] = [
    "fork",
    "vfork",
    "popen",
    "pclose",
    "system",
    "execl",
    "execlp",
    "execv",
    "execvp",
    "pipe",
    "waitpid",
    "socket",
    "connect",
    "sys/wait.h",
    "netdb.h",
    "spawn.h",
];
const SUITE_HOOKS: [&str; 4] = ["SetUpTestSuite", "TearDownTestSuite", "SetUpTestCase", "TearDownTestCase"];
const TEST_HOOKS: [&str; 4] = ["SetUp", "TearDown", "SetUpTest", "TearDownTest"];

/// Adds advice to one of the compiler's diagnostics, if it is of a known kind.
pub(crate) fn advise(diagnostic: &mut Diagnostic, project: &Project) {
    let line = diagnostic.place.as_ref().and_then(|place| {
        let text = String::from_utf8_lossy(project.find(&place.file)?.1);
        text.lines().nth((place.line as usize).checked_sub(1)?).map(String::from)
    });
    let line = line.unwrap_or_default();
    diagnostic.hint =
        pasted(&line, diagnostic).or_else(|| classic(&line, diagnostic, project)).map(String::from);
}

fn pasted(line: &str, diagnostic: &Diagnostic) -> Option<&'static str> {
    let at = diagnostic.place.as_ref()?.column.saturating_sub(1) as usize;
    let is_about_characters = ["character", "<U+"].iter().any(|word| diagnostic.message.contains(word));
    let mut suspects = line.get(at..)?.chars().take(if is_about_characters { usize::MAX } else { 1 });
    suspects.find_map(|c| match c {
        '‘' | '’' | '“' | '”' | '„' => {
            Some("This line has curly quotes, probably pasted from a web page: retype them as \" or '.")
        }
        '\u{a0}' | '\u{202f}' => {
            Some("This line has a non-breaking space, probably pasted from a web page: retype it as a space.")
        }
        '\u{200b}' | '\u{feff}' => Some(
            "This line has an invisible zero-width space, probably pasted from a web page: retype the line.",
        ),
        '–' | '—' | '−' => {
            Some("This line has a long dash, probably pasted from a web page: retype it as -.")
        }
        _ => None,
    })
}

fn classic(line: &str, diagnostic: &Diagnostic, project: &Project) -> Option<&'static str> {
    let says = |words: &str| diagnostic.message.contains(words);
    let through = |name: &str| diagnostic.folded.contains(&format!("macro '{name}"));
    let quoted = |index: usize| diagnostic.message.split('\'').nth(2 * index + 1).unwrap_or_default();
    let is_fixture = |name: &str| {
        let name = name.rsplit("::").next().unwrap_or(name);
        let uses = ["_F(", "_P(", "_METHOD("].map(|call| format!("{call}{name},"));
        project
            .files
            .values()
            .any(|file| uses.iter().any(|call| String::from_utf8_lossy(file).contains(call)))
    };
    Some(
        if says("void") && says("return") && (through("ASSERT_") || through("FAIL") || through("GTEST_SKIP"))
        {
            "ASSERT_* leaves its function with a plain return, so it works only in one that returns void: \
         use EXPECT_* here, or CTEST_ASSERT_*, which works anywhere."
        } else if says("too many arguments provided to function-like macro") {
            "A comma inside <> or {} splits a macro's argument in two: put parentheses around the whole argument."
        } else if says("private") && (is_fixture(quoted(0)) || is_fixture(quoted(1))) {
            "A test is a subclass of its fixture, so it cannot see private members: put them after protected: or public:."
        } else if (says("expected class name") || says("unknown class name"))
            && ["TEST_F", "TEST_P"].iter().any(|name| line.contains(name))
        {
            "TEST_F needs a fixture: define a class of this name that derives from testing::Test, or use TEST."
        } else if says("invalid operands to binary expression") && diagnostic.folded.contains(" == ") {
            "These values cannot be compared, because there is no operator== for their types: \
         define one (in C++20, bool operator==(const T&) const = default;), or compare their members."
        } else if says("comparison between pointer and integer") && line.contains("NULL") {
            "In an assertion, NULL is passed on as the number 0: write nullptr in its place."
        } else if says("'Setup' has a different return type") {
            "The function that runs before each test is spelt SetUp, with a capital U."
        } else if says("file not found") && NOT_IN_SANDBOX.contains(&quoted(0))
            || says("undeclared") && NOT_IN_SANDBOX.contains(&quoted(0))
        {
            SANDBOX
        } else if says("file not found") {
            "The compiler sees only the project's files and the standard library: check the name, and that the file is in the project."
        } else if (says("overflow") || says("changes value")) && (says("'long'") || says("'unsigned long'")) {
            crate::run::LONG_HINT
        } else if says("recursive template instantiation exceeded") || says("nested too deeply") {
            "A template or an #include refers to itself without end: give it a base case, or add #pragma once."
        } else {
            return None;
        },
    )
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best =
                (diagonal + usize::from(!x.eq_ignore_ascii_case(&y))).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}

/// Warnings for set-up functions whose names are nearly right, which compile and are never called.
pub(crate) fn misspelt_hooks(file: &str, text: &str) -> Vec<Diagnostic> {
    let check = |(line, source): (u32, &str)| {
        let (before, rest) = source.split("//").next()?.split_once("void ")?;
        let name = rest.split_once('(')?.0.trim();
        let is_static = before.contains("static");
        let (hooks, tolerance) = if is_static { (SUITE_HOOKS, 2) } else { (TEST_HOOKS, 0) };
        let meant =
            hooks.into_iter().find(|hook| name.len() < 40 && edit_distance(name, hook) <= tolerance)?;
        let is_called = text.matches(&format!("{name}(")).count() > 1;
        (!hooks.contains(&name) && name != "Setup" && !is_called).then(|| {
            let place = Place { file: file.into(), line, column: 0 };
            Diagnostic::new(Level::Warning, Some(place), format!("'{name}' is never called"))
                .with_hint(format!("The framework calls this function only if it is spelt exactly {meant}."))
        })
    };
    (1..).zip(text.lines()).filter_map(check).collect()
}

/// The linker's complaint, with its advice.
pub(crate) fn explain_link(error: LinkError) -> Diagnostic {
    let at = |place: Option<Location>, source: &str, message: String| match place {
        Some(Location { file, line }) => {
            Diagnostic::new(Level::Error, Some(Place { file, line, column: 0 }), message)
        }
        None => Diagnostic::new(Level::Error, None, format!("{source}: {message}")),
    };
    match error {
        LinkError::Undefined { symbol, source, place, similar } => {
            let name = demangle(&symbol).replace("{vtable(", "vtable for ").replace(")}", "");
            let hint = match similar {
                Some((other, file)) if other.starts_with("_Z") != symbol.starts_with("_Z") => format!(
                    "{file} defines it, but one side is C and the other C++: put its declaration in an extern \"C\" {{ }} block."
                ),
                Some((other, file)) if other == symbol => format!("{file} defines it as static, which hides it from other files."),
                Some((other, file)) => format!("{file} defines {}: make the declaration and the definition agree.", demangle(&other)),
                None if NOT_IN_SANDBOX.contains(&name.as_str()) => SANDBOX.into(),
                None if symbol.starts_with("_ZTV") || symbol.starts_with("_ZTI") => {
                    "A virtual function of this class is declared but never defined: give it a body, or mark it = 0.".into()
                }
                None => "It is declared but never defined: write its definition, or add the file that has it to the project.".into(),
            };
            at(place, &source, format!("undefined reference to '{name}'")).with_hint(hint)
        }
        LinkError::Mismatch { symbol, source, place } => at(
            place,
            &source,
            format!("'{}' is used with another type than it is defined with", demangle(&symbol)),
        )
        .with_hint("Declare it once, in a header that both files include."),
        LinkError::Duplicate { symbol, sources: [first, second] } => {
            let message =
                format!("multiple definition of '{}', in {first} and in {second}", demangle(&symbol));
            Diagnostic::new(Level::Error, None, message).with_hint(
                "Define it in one source file, or mark it inline if it is in a header. \
                 On the command line, --exclude GLOB leaves a file out.",
            )
        }
        LinkError::Unreadable => Diagnostic::new(
            Level::Error,
            None,
            "the program cannot be linked: it has too much static data, or uses assembly that is not supported",
        ),
    }
}
