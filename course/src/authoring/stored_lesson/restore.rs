//! From what a handout stores to a lesson.

use redgreen_runner::layout::Role;
use redgreen_runner::{CEdition, CStandard, Standard, Standards};

use super::version_1 as stored;
use crate::expected_output::Whitespace;
use crate::interface::Interface;
use crate::lesson::{
    Bug, CoverageGoal, Lesson, LessonSettings, MutationGoal, Overlay, PublishedCode, RequiredTest,
};
use crate::marking::{Forbidden, GoalKind, Marking, Share, Visibility};
use crate::program_test::ProgramTest;

impl From<stored::Lesson> for Lesson {
    fn from(lesson: stored::Lesson) -> Self {
        let stored::Lesson {
            format,
            id,
            title,
            html,
            points,
            hints,
            settings,
            starter,
            editable,
            solution,
            hidden,
            withheld_tests,
            reference,
            bugs,
            coverage,
            required,
            program_tests,
            toolchain,
            editable_patterns,
            interface,
            roles,
            marking,
            mutation,
            mutants,
            mutation_gaps,
            revision,
            check_mutants,
            withheld_points,
            published_code,
        } = lesson;
        Self {
            format,
            id,
            title,
            summary: None,
            minutes: None,
            html,
            points,
            hints,
            settings: settings.into(),
            starter,
            editable,
            solution,
            hidden,
            withheld_tests,
            reference: reference.into(),
            bugs: bugs.into_iter().map(Into::into).collect(),
            coverage: coverage.map(Into::into),
            required: required.into_iter().map(Into::into).collect(),
            program_tests: program_tests.into_iter().map(Into::into).collect(),
            toolchain,
            editable_patterns,
            interface: interface.into(),
            roles: roles.into_iter().map(|(path, role)| (path, role.into())).collect(),
            marking: marking.into(),
            mutation: mutation.map(Into::into),
            mutants: mutants.into_iter().map(Into::into).collect(),
            mutation_gaps,
            revision,
            check_mutants,
            withheld_points,
            published_code: published_code.map(Into::into),
        }
    }
}

impl From<stored::Settings> for LessonSettings {
    fn from(settings: stored::Settings) -> Self {
        let stored::Settings { std, c_std, timeout, checks, allow, leaks, publish_solution, publish_hidden } =
            settings;
        let std = Standards { cpp: std.into(), c: c_std.map(CStandard::from).unwrap_or_default() };
        Self { std, timeout, checks, allow, leaks, publish_solution, publish_hidden, publish_bugs: true }
    }
}

impl From<stored::Overlay> for Overlay {
    fn from(overlay: stored::Overlay) -> Self {
        let stored::Overlay { files, objects } = overlay;
        Self { files, objects }
    }
}

impl From<stored::PublishedCode> for PublishedCode {
    fn from(code: stored::PublishedCode) -> Self {
        let stored::PublishedCode { overlay, is_complete } = code;
        Self { overlay: overlay.into(), is_complete }
    }
}

impl From<stored::Bug> for Bug {
    fn from(bug: stored::Bug) -> Self {
        let stored::Bug { name, hint, overlay } = bug;
        Self { name, hint, overlay: overlay.into() }
    }
}

impl From<stored::CoverageGoal> for CoverageGoal {
    fn from(goal: stored::CoverageGoal) -> Self {
        let stored::CoverageGoal { lines, branches } = goal;
        Self { lines, branches }
    }
}

impl From<stored::MutationGoal> for MutationGoal {
    fn from(goal: stored::MutationGoal) -> Self {
        let stored::MutationGoal { score, files } = goal;
        Self { score, files }
    }
}

impl From<stored::RequiredTest> for RequiredTest {
    fn from(test: stored::RequiredTest) -> Self {
        let stored::RequiredTest { name, file, hidden } = test;
        Self { name, file, hidden }
    }
}

impl From<stored::ProgramTest> for ProgramTest {
    fn from(test: stored::ProgramTest) -> Self {
        let stored::ProgramTest {
            name,
            args,
            stdin,
            exit_code,
            pass_regex,
            fail_regex,
            will_fail,
            timeout,
            stdout,
            whitespace,
            partial_credit,
            stdin_file,
            stdout_file,
            files,
            hidden,
            visibility,
            points,
        } = test;
        Self {
            name,
            args,
            stdin,
            exit_code,
            pass_regex,
            fail_regex,
            will_fail,
            timeout,
            stdout,
            whitespace: whitespace.into(),
            partial_credit,
            stdin_file,
            stdout_file,
            files,
            hidden,
            visibility: visibility.map(Into::into),
            points,
        }
    }
}

impl From<stored::Role> for Role {
    fn from(role: stored::Role) -> Self {
        match role {
            stored::Role::CodeUnderTest => Self::CodeUnderTest,
            stored::Role::Tests => Self::Tests,
            stored::Role::TestHelper => Self::TestHelper,
            stored::Role::Application => Self::Application,
            stored::Role::Data => Self::Data,
        }
    }
}

impl From<stored::Interface> for Interface {
    fn from(interface: stored::Interface) -> Self {
        let stored::Interface { tests, mains, uses_framework, macros, functions, names } = interface;
        Self { tests, mains, uses_framework, macros, functions, names }
    }
}

impl From<stored::Marking> for Marking {
    fn from(marking: stored::Marking) -> Self {
        let stored::Marking {
            states_total,
            goals,
            suites,
            tests,
            bugs,
            forbidden,
            forbidden_penalty,
            leak_penalty,
        } = marking;
        Self {
            states_total,
            goals: goals.into_iter().map(|(kind, share)| (kind.into(), share.into())).collect(),
            suites: suites.into_iter().map(|(name, share)| (name, share.into())).collect(),
            tests: tests.into_iter().map(|(name, share)| (name, share.into())).collect(),
            bugs,
            forbidden: forbidden.into(),
            forbidden_penalty,
            leak_penalty,
        }
    }
}

impl From<stored::Share> for Share {
    fn from(share: stored::Share) -> Self {
        let stored::Share { points, partial_credit, visibility } = share;
        Self { points, partial_credit, visibility: visibility.map(Into::into) }
    }
}

impl From<stored::Forbidden> for Forbidden {
    fn from(forbidden: stored::Forbidden) -> Self {
        let stored::Forbidden { headers, names } = forbidden;
        Self { headers, names }
    }
}

impl From<stored::Standard> for Standard {
    fn from(standard: stored::Standard) -> Self {
        match standard {
            stored::Standard::Cpp14 => Self::Cpp14,
            stored::Standard::Cpp17 => Self::Cpp17,
            stored::Standard::Cpp20 => Self::Cpp20,
            stored::Standard::Cpp23 => Self::Cpp23,
        }
    }
}

impl From<stored::CStandard> for CStandard {
    fn from(standard: stored::CStandard) -> Self {
        let edition = match standard.edition {
            stored::CEdition::C89 => CEdition::C89,
            stored::CEdition::C99 => CEdition::C99,
            stored::CEdition::C11 => CEdition::C11,
            stored::CEdition::C17 => CEdition::C17,
            stored::CEdition::C23 => CEdition::C23,
        };
        Self { edition, has_gnu_extensions: standard.gnu }
    }
}

impl From<stored::Whitespace> for Whitespace {
    fn from(whitespace: stored::Whitespace) -> Self {
        match whitespace {
            stored::Whitespace::Exact => Self::Exact,
            stored::Whitespace::Trailing => Self::Trailing,
            stored::Whitespace::Loose => Self::Loose,
            stored::Whitespace::Ignore => Self::Ignore,
        }
    }
}

impl From<stored::GoalKind> for GoalKind {
    fn from(kind: stored::GoalKind) -> Self {
        match kind {
            stored::GoalKind::Tests => Self::Tests,
            stored::GoalKind::Code => Self::Code,
            stored::GoalKind::Coverage => Self::Coverage,
            stored::GoalKind::Program => Self::Program,
            stored::GoalKind::Mutation => Self::Mutation,
        }
    }
}

impl From<stored::Visibility> for Visibility {
    fn from(visibility: stored::Visibility) -> Self {
        match visibility {
            stored::Visibility::Visible => Self::Visible,
            stored::Visibility::AfterDueDate => Self::AfterDueDate,
            stored::Visibility::AfterPublished => Self::AfterPublished,
            stored::Visibility::Hidden => Self::Hidden,
        }
    }
}
