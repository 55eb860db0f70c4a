//! From a lesson to what a handout stores.

use redgreen_runner::layout::Role;
use redgreen_runner::{CEdition, CStandard, Standard};

use super::version_1 as stored;
use crate::expected_output::Whitespace;
use crate::interface::Interface;
use crate::lesson::{
    Bug, CoverageGoal, Lesson, LessonSettings, MutationGoal, Overlay, PublishedCode, RequiredTest,
};
use crate::marking::{Forbidden, GoalKind, Marking, Share, Visibility};
use crate::program_test::ProgramTest;

impl From<Lesson> for stored::Lesson {
    fn from(lesson: Lesson) -> Self {
        let Lesson {
            format,
            id,
            title,
            // These are for a course's overview, and a handout is in none.
            summary: _,
            minutes: _,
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

impl From<LessonSettings> for stored::Settings {
    fn from(settings: LessonSettings) -> Self {
        // A handout has its bugs or does not, so it needs no setting for that.
        let LessonSettings {
            std,
            timeout,
            checks,
            allow,
            leaks,
            publish_solution,
            publish_hidden,
            publish_bugs: _,
        } = settings;
        let c_std = if std.c == CStandard::default() { None } else { Some(std.c.into()) };
        Self { std: std.cpp.into(), c_std, timeout, checks, allow, leaks, publish_solution, publish_hidden }
    }
}

impl From<Overlay> for stored::Overlay {
    fn from(overlay: Overlay) -> Self {
        let Overlay { files, objects } = overlay;
        Self { files, objects }
    }
}

impl From<PublishedCode> for stored::PublishedCode {
    fn from(code: PublishedCode) -> Self {
        let PublishedCode { overlay, is_complete } = code;
        Self { overlay: overlay.into(), is_complete }
    }
}

impl From<Bug> for stored::Bug {
    fn from(bug: Bug) -> Self {
        let Bug { name, hint, overlay } = bug;
        Self { name, hint, overlay: overlay.into() }
    }
}

impl From<CoverageGoal> for stored::CoverageGoal {
    fn from(goal: CoverageGoal) -> Self {
        let CoverageGoal { lines, branches } = goal;
        Self { lines, branches }
    }
}

impl From<MutationGoal> for stored::MutationGoal {
    fn from(goal: MutationGoal) -> Self {
        let MutationGoal { score, files } = goal;
        Self { score, files }
    }
}

impl From<RequiredTest> for stored::RequiredTest {
    fn from(test: RequiredTest) -> Self {
        let RequiredTest { name, file, hidden } = test;
        Self { name, file, hidden }
    }
}

impl From<ProgramTest> for stored::ProgramTest {
    fn from(test: ProgramTest) -> Self {
        let ProgramTest {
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

impl From<Role> for stored::Role {
    fn from(role: Role) -> Self {
        match role {
            Role::CodeUnderTest => Self::CodeUnderTest,
            Role::Tests => Self::Tests,
            Role::TestHelper => Self::TestHelper,
            Role::Application => Self::Application,
            Role::Data => Self::Data,
        }
    }
}

impl From<Interface> for stored::Interface {
    fn from(interface: Interface) -> Self {
        let Interface { tests, mains, uses_framework, macros, functions, names } = interface;
        Self { tests, mains, uses_framework, macros, functions, names }
    }
}

impl From<Marking> for stored::Marking {
    fn from(marking: Marking) -> Self {
        let Marking { states_total, goals, suites, tests, bugs, forbidden, forbidden_penalty, leak_penalty } =
            marking;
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

impl From<Share> for stored::Share {
    fn from(share: Share) -> Self {
        let Share { points, partial_credit, visibility } = share;
        Self { points, partial_credit, visibility: visibility.map(Into::into) }
    }
}

impl From<Forbidden> for stored::Forbidden {
    fn from(forbidden: Forbidden) -> Self {
        let Forbidden { headers, names } = forbidden;
        Self { headers, names }
    }
}

impl From<Standard> for stored::Standard {
    fn from(standard: Standard) -> Self {
        match standard {
            Standard::Cpp14 => Self::Cpp14,
            Standard::Cpp17 => Self::Cpp17,
            Standard::Cpp20 => Self::Cpp20,
            Standard::Cpp23 => Self::Cpp23,
        }
    }
}

impl From<CStandard> for stored::CStandard {
    fn from(standard: CStandard) -> Self {
        let edition = match standard.edition {
            CEdition::C89 => stored::CEdition::C89,
            CEdition::C99 => stored::CEdition::C99,
            CEdition::C11 => stored::CEdition::C11,
            CEdition::C17 => stored::CEdition::C17,
            CEdition::C23 => stored::CEdition::C23,
        };
        Self { edition, gnu: standard.has_gnu_extensions }
    }
}

impl From<Whitespace> for stored::Whitespace {
    fn from(whitespace: Whitespace) -> Self {
        match whitespace {
            Whitespace::Exact => Self::Exact,
            Whitespace::Trailing => Self::Trailing,
            Whitespace::Loose => Self::Loose,
            Whitespace::Ignore => Self::Ignore,
        }
    }
}

impl From<GoalKind> for stored::GoalKind {
    fn from(kind: GoalKind) -> Self {
        match kind {
            GoalKind::Tests => Self::Tests,
            GoalKind::Code => Self::Code,
            GoalKind::Coverage => Self::Coverage,
            GoalKind::Program => Self::Program,
            GoalKind::Mutation => Self::Mutation,
        }
    }
}

impl From<Visibility> for stored::Visibility {
    fn from(visibility: Visibility) -> Self {
        match visibility {
            Visibility::Visible => Self::Visible,
            Visibility::AfterDueDate => Self::AfterDueDate,
            Visibility::AfterPublished => Self::AfterPublished,
            Visibility::Hidden => Self::Hidden,
        }
    }
}
