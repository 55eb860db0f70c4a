//! The part that each file plays in a lesson. The solution decides it, so that no submission can change it.

use redgreen_runner::FileKind;
use redgreen_runner::layout::{Role, StatedRole, StatedRoles, role_of_text};

use crate::lesson::Lesson;
use crate::texts::Texts;

impl Lesson {
    /// The role of one of the lesson's own files. None for any other path.
    pub fn role_of(&self, path: &str) -> Option<Role> {
        self.roles.get(path).copied().or_else(|| self.role_by_text(path))
    }

    /// Whether the learner writes any of the code under test, so that a test which fails may well be right.
    pub(crate) fn asks_for_code(&self) -> bool {
        self.editable.iter().any(|path| self.role_of(path) == Some(Role::CodeUnderTest))
    }

    /// For a lesson that Clang has not seen yet, and for a handout that was stored without roles.
    fn role_by_text(&self, path: &str) -> Option<Role> {
        let is_editable = self.editable.contains(path);
        if !is_editable && !self.starter.contains_key(path) {
            None
        } else if FileKind::of(path) == FileKind::Data {
            Some(Role::Data)
        } else if !is_editable {
            Some(role_of_text(&self.starter[path]))
        } else if self.interface.tests.contains(path) {
            Some(Role::Tests)
        } else if self.interface.mains.contains(path) {
            Some(Role::Application)
        } else {
            Some(Role::CodeUnderTest)
        }
    }

    /// What the lesson says of a learner's `files`. One that it does not ask for is a helper, unless the code under
    /// test uses it. One that a glob admits is left to the layout.
    pub fn stated_roles(&self, files: &Texts) -> StatedRoles {
        let mut roles = StatedRoles::new();
        for path in files.keys() {
            if let Some(role) = self.role_of(path) {
                roles.insert(path.clone(), StatedRole::Fixed(role));
            } else if !self.is_editable(path) && FileKind::of(path) != FileKind::Data {
                roles.insert(path.clone(), StatedRole::Extra);
            }
        }
        roles
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(files: &[(&str, &str)]) -> Texts {
        files.iter().map(|&(path, text)| (path.into(), text.into())).collect()
    }

    #[test]
    fn the_lesson_decides_its_own_files_and_leaves_a_globs_open() {
        let lesson = Lesson {
            starter: texts(&[("sign.cc", ""), ("fake.h", ""), ("given_test.cc", "TEST(A, B) {}")]),
            editable: ["sign.cc".into()].into(),
            editable_patterns: vec!["*.hpp".into()],
            roles: [("fake.h".into(), Role::TestHelper)].into(),
            ..Lesson::default()
        };
        let work =
            texts(&[("sign.cc", "TEST(A, C) {}"), ("extra.h", ""), ("extra.hpp", ""), ("notes.txt", "")]);
        let mut files = lesson.starter.clone();
        files.extend(work);
        let expected = [
            ("extra.h", StatedRole::Extra),
            ("fake.h", StatedRole::Fixed(Role::TestHelper)),
            ("given_test.cc", StatedRole::Fixed(Role::Tests)),
            ("sign.cc", StatedRole::Fixed(Role::CodeUnderTest)),
        ];
        assert_eq!(lesson.stated_roles(&files), expected.map(|(path, role)| (path.into(), role)).into());
    }
}
