//! The code under test that a score says nothing about.

use std::fmt;

use redgreen_engine::counted;
use serde::{Deserialize, Serialize};

use super::mutant::{Mutant, quoted};

/// Why a piece of code has no mutant, or why a mutant was not tried.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum GapReason {
    /// The function or variable of this name is a template, or a member of one, that nothing instantiates. A generic
    /// lambda has no name.
    Uninstantiated(Option<String>),
    /// The member of this name is in a partial specialisation of a library's template, such as
    /// `std::numeric_limits<Fixed<N>>`, and no object has code for it. It may be used as a constant.
    UnseenInstances(String),
    /// No instantiation takes this branch of an `if constexpr`.
    DiscardedBranch,
    /// The definition of the macro of this name.
    MacroBody(String),
    /// An operator in a macro's argument has an operand that is itself a macro, so Clang gives it no place.
    MacroArgument,
    /// The condition of an `assert`.
    Assertion,
    /// An `#if` keeps it from every test program.
    SwitchedOff,
    /// No operator applies to anything in the function of this name.
    NoOperator(String),
    /// No test program has this file.
    NotInAnyTest,
    /// The compiler gave no syntax tree of a source that has this code.
    Unreadable,
    /// The code that this mutant replaces has a directive in it.
    SpansDirective(Mutant),
    /// This mutant compiles for only some of the types that its template is instantiated with.
    NotForEveryType(Mutant),
    /// This mutant does not build, with this first error.
    Unbuildable(Mutant, String),
    /// The compiler gave up on this mutant, for this reason.
    CompilerGaveUp(Mutant, String),
}

impl GapReason {
    /// Its name in a report for programs.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Uninstantiated(_) => "uninstantiated",
            Self::UnseenInstances(_) => "unseen-instances",
            Self::DiscardedBranch => "discarded-branch",
            Self::MacroBody(_) => "macro-body",
            Self::MacroArgument => "macro-argument",
            Self::Assertion => "assertion",
            Self::SwitchedOff => "switched-off",
            Self::NoOperator(_) => "no-operator",
            Self::NotInAnyTest => "not-in-any-test",
            Self::Unreadable => "unreadable",
            Self::SpansDirective(_) => "spans-directive",
            Self::NotForEveryType(_) => "not-for-every-type",
            Self::Unbuildable(..) => "unbuildable",
            Self::CompilerGaveUp(..) => "compiler-gave-up",
        }
    }

    /// A few words that quote none of the code, which may be a lesson's secret.
    pub fn kind_in_words(&self) -> &'static str {
        match self {
            Self::Uninstantiated(_) => "a template that nothing instantiates",
            Self::UnseenInstances(_) => "a specialisation of a library's template",
            Self::DiscardedBranch => "a branch of `if constexpr` that is never taken",
            Self::MacroBody(_) => "a macro's body",
            Self::MacroArgument => "a macro's argument",
            Self::Assertion => "an assert",
            Self::SwitchedOff => "code that an #if switches off",
            Self::NoOperator(_) => "a function with nothing to change",
            Self::NotInAnyTest => "a file that no test uses",
            Self::Unreadable => "a source that is too large",
            Self::SpansDirective(_)
            | Self::NotForEveryType(_)
            | Self::Unbuildable(..)
            | Self::CompilerGaveUp(..) => "a mutant that could not be built",
        }
    }
}

fn mutant_in_words(mutant: &Mutant) -> String {
    format!("the mutant in which {}", mutant.supposition())
}

/// A clause, in which backticks mark code.
impl fmt::Display for GapReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uninstantiated(Some(name)) => {
                write!(f, "{} is template code that nothing instantiates: use it in a test", quoted(name))
            }
            Self::Uninstantiated(None) => write!(f, "nothing instantiates this lambda: have a test reach it"),
            Self::UnseenInstances(name) => write!(
                f,
                "{} is in a specialisation of a library's template, where only the functions that tests call are mutated",
                quoted(name)
            ),
            Self::DiscardedBranch => {
                write!(
                    f,
                    "no test program takes this branch of `if constexpr`: in a template, test a type that does"
                )
            }
            Self::MacroBody(name) => write!(f, "the body of the macro {} is not mutated", quoted(name)),
            Self::MacroArgument => {
                write!(f, "an operator in a macro's argument is not mutated, as its operand is a macro too")
            }
            Self::Assertion => write!(f, "the condition of an `assert` is not mutated"),
            Self::SwitchedOff => write!(f, "an `#if` switches this code off in every test program"),
            Self::NoOperator(name) => write!(f, "no mutation operator applies to {}", quoted(name)),
            Self::NotInAnyTest => write!(f, "no test program includes or links this file"),
            Self::Unreadable => write!(
                f,
                "a source with this code is too large, nested too deeply or too slow to compile to find its \
                 mutants: split that source"
            ),
            Self::SpansDirective(mutant) => {
                write!(f, "{} would replace a preprocessor directive", mutant_in_words(mutant))
            }
            Self::NotForEveryType(mutant) => {
                write!(f, "{} does not compile for every instantiation", mutant_in_words(mutant))
            }
            Self::Unbuildable(mutant, error) => {
                write!(f, "{} could not be built: {error}", mutant_in_words(mutant))
            }
            Self::CompilerGaveUp(mutant, why) => {
                write!(f, "the compiler gave up on {}, as {why}", mutant_in_words(mutant))
            }
        }
    }
}

/// A place that is left out of the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gap {
    /// The file's path in its project.
    pub file: String,
    /// Its first line.
    pub line: u32,
    /// Its last.
    pub last_line: u32,
    /// Why it is left out.
    pub reason: GapReason,
}

impl Gap {
    pub(super) fn of_mutant(mutant: &Mutant, reason: GapReason) -> Self {
        Self { file: mutant.file.clone(), line: mutant.line, last_line: mutant.last_line(), reason }
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.reason)
    }
}

/// What follows a score that has `count` gaps, as in ", with 2 places left out". It is empty if there are none.
pub fn left_out_clause(count: usize) -> String {
    if count == 0 { String::new() } else { format!(", with {} left out", counted(count, "place")) }
}
