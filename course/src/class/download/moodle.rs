//! Moodle's names: `NAME_NUMBER_assignsubmission_PLUGIN`, as a folder or before a file's name.
//!
//! From Moodle 4.1 on, the work of a group has the group's name and number, and looks just like a participant's.
//! Before, each member had a copy, named `GROUP-MEMBER`, with the participant's number.

use std::sync::LazyLock;

use regex_lite::Regex;

use crate::class::label::Label;

/// The name is as short as it can be, so that a student cannot add another's to the name of a file.
static PREFIX: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(?<name>[^/]*?)(?:_(?<number>\d+))?_assignsubmission_[a-z]+_?/?")
        .expect("the pattern is valid")
});
static GROUP_AND_MEMBER: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"-(?:Participant$|[^\s\d]\S+ \S)").expect("the pattern is valid"));

const WORDS_FOR_GROUP: [&str; 14] = [
    "group", "team", "pair", "gruppe", "grupp", "groep", "groupe", "équipe", "binôme", "grupo", "equipo",
    "equipe", "gruppo", "grupa",
];

/// The label's ID is the number, whoever's that is. None if the path is not Moodle's.
pub(super) fn label(path: &str) -> Option<Label> {
    let found = PREFIX.captures(path)?;
    let number = found.name("number").map(|number| number.as_str());
    Some(Label::new(&found["name"], number, &path[found.get(0)?.end()..]))
}

/// Moodle leaves out the number only for the group of the students who have no other.
pub(super) fn is_default_group(label: &Label) -> bool {
    label.identity.id.is_none()
}

/// Whether at least one in ten of the names is like a group's, and they are not those of its members.
pub(super) fn look_like_groups(labels: &[Label]) -> bool {
    let names = || labels.iter().map(|label| &label.identity.name);
    let has_word_for_group = |name: &&String| {
        name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| WORDS_FOR_GROUP.contains(&word))
    };
    10 * names().filter(has_word_for_group).count() >= labels.len()
        && !names().all(|name| GROUP_AND_MEMBER.is_match(name))
}
