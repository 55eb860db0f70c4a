//! Portable code makes guesses about its platform, and no one set of macros suits all of it. A source that is
//! rejected for a wrong guess is compiled again as it expects. What builds the first time never gets here.

use crate::compiler::flags::mentions;
use crate::compiler::tool::ToolRun;
use crate::files::FileKind;
use crate::project::{CStandard, Project, Unit};

/// How a source asks whether it is on Linux or its kin.
const UNIX_MACROS: [&str; 3] = ["__linux__", "__unix__", "__unix"];

/// What a rejected source may have taken for granted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Assumption {
    /// `uintptr_t` is `unsigned int`, as on 32-bit Linux. In C that changes no symbol and no layout.
    IntSizedPointers,
    /// `asm` and `typeof` are names like any other, as in standard C.
    NoGnuKeywords,
    /// `errno` needs no header of its own. Such code includes one only on its path for Linux, which does more besides.
    Errno,
    /// What is not Windows or macOS is Linux. Code that has another way uses that, and so never forks.
    Unix,
}

impl Assumption {
    /// Those that the failure of `run` could be due to.
    pub(super) fn behind(run: &ToolRun, unit: &Unit<'_>, project: &Project) -> Vec<Self> {
        let mut assumptions = Vec::new();
        if run.succeeded || run.stopped_by.is_some() {
            return assumptions;
        }
        // Clang quotes each line that it rejects.
        let quotes = |word| {
            run.stderr.split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|own| own == word)
        };
        if unit.kind == FileKind::C {
            if run.stderr.contains("typedef redefinition") && (quotes("uintptr_t") || quotes("intptr_t")) {
                assumptions.push(Self::IntSizedPointers);
            }
            if project.settings.c_standard == CStandard::default() && (quotes("asm") || quotes("typeof")) {
                assumptions.push(Self::NoGnuKeywords);
            }
        }
        if mentions(unit, project, &UNIX_MACROS) {
            if run.stderr.contains("undeclared identifier 'errno'") {
                assumptions.push(Self::Errno);
            }
            assumptions.push(Self::Unix);
        }
        assumptions
    }

    /// What to add to Clang's flags.
    pub(super) fn flags(self) -> Vec<String> {
        match self {
            Self::IntSizedPointers => vec!["-D__POINTER_INTEGER=int".into()],
            Self::NoGnuKeywords => vec!["-fno-gnu-keywords".into()],
            Self::Errno => vec!["-include".into(), "errno.h".into()],
            Self::Unix => UNIX_MACROS.map(|name| format!("-D{name}")).into(),
        }
    }

    /// Whether `second`, which was made with this assumption, is the one to keep. With errors in both, it is
    /// if the first had only refused the platform.
    pub(super) fn is_borne_out(self, first: &ToolRun, second: &ToolRun) -> bool {
        let has_refusal = |run: &ToolRun| run.stderr.contains("#error");
        second.succeeded || (self == Self::Unix && has_refusal(first) && !has_refusal(second))
    }
}
