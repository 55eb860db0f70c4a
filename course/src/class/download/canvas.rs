//! Canvas's names: `NAME_[LATE_]USER_ATTACHMENT_FILE`.
//!
//! A group's name may end in a number, and a file's name may start with one. So `red_1_101_9001_a.cc` is either
//! `a.cc` from user 101, or `9001_a.cc` from user 1. The rest of the download usually tells which.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::class::label::Label;

/// The most numbers in a row that are each tried as the user's.
const READING_LIMIT: usize = 4;
/// Groups are numbered from 1, and only a new Canvas site has a user below this.
const LEAST_LIKELY_USER: u64 = 100;

/// What follows the name, up to the file's own name.
static AFTER_NAME: LazyLock<Regex> = LazyLock::new(|| {
    let anonymous = r"anon_(?:\d*[[:alpha:]][[:alnum:]]*|\d{5})";
    let pattern = format!(
        r"^(?<late>LATE_|late_)?(?<user>(?<anonymous>{anonymous})|\d+)_(?:(?<attachment>\d+)_|(?:text|link)\.html$)"
    );
    Regex::new(&pattern).expect("the pattern is valid")
});

/// One way to read a path.
struct Reading<'a> {
    name: &'a str,
    is_late: bool,
    is_anonymous: bool,
    user: &'a str,
    /// None for a text or a link that was handed in.
    attachment: Option<u64>,
    file: &'a str,
}

impl<'a> Reading<'a> {
    /// The one in which the name, with its `_`, is `start` bytes long.
    fn at(path: &'a str, start: usize) -> Option<Self> {
        let (name, rest) = path.split_at(start);
        let found = AFTER_NAME.captures(rest)?;
        let is_anonymous = found.name("anonymous").is_some();
        if is_anonymous && start > 0 {
            return None;
        }
        Some(Self {
            name: name.strip_suffix('_').unwrap_or(name),
            is_late: found.name("late").is_some(),
            is_anonymous,
            user: found.name("user")?.as_str(),
            attachment: found.name("attachment").map(|number| number.as_str().parse().unwrap_or(u64::MAX)),
            file: &rest[found.get(0)?.end()..],
        })
    }

    fn user_number(&self) -> u64 {
        self.user.parse().unwrap_or(u64::MAX)
    }

    fn label(&self) -> Label {
        let mut label = Label::new(self.name, Some(self.user), self.file);
        label.identity.late = Some(self.is_late);
        label.order = self.attachment.unwrap_or(0);
        label
    }
}

/// Each way to read `path`, from that with the shortest name on.
fn readings_of(path: &str) -> Vec<Reading<'_>> {
    let top = path.split('/').next().unwrap_or_default();
    let starts = [0].into_iter().chain(top.match_indices('_').map(|(underscore, _)| underscore + 1));
    let attempts = starts.map(|start| Reading::at(path, start)).skip_while(Option::is_none);
    let mut readings: Vec<Reading<'_>> = attempts.map_while(|reading| reading).take(READING_LIMIT).collect();
    if let [first, _, ..] = &readings[..] {
        let lacks_name = first.name.is_empty() && !path.starts_with('_');
        if first.is_anonymous || (first.is_late && !lacks_name) {
            readings.truncate(1);
        } else if lacks_name {
            // Only anonymous grading leaves the name out.
            readings.remove(0);
        }
    }
    readings
}

pub(super) fn is_named(path: &str) -> bool {
    !readings_of(path).is_empty()
}

/// The paths that start with the same name and number. They are all read the same way.
#[derive(Default)]
struct Family<'a> {
    /// The readings of each path, by its index in the download.
    files: BTreeMap<usize, Vec<Reading<'a>>>,
    /// The indexes of the readings that are still possible. There is always one.
    choices: Vec<usize>,
}

impl<'a> Family<'a> {
    fn readings(&self, choice: usize) -> impl Iterator<Item = &Reading<'a>> {
        self.files.values().map(move |readings| &readings[choice])
    }

    /// Keeps the choices that `fit`, unless none does.
    fn narrow(&mut self, fits: impl Fn(&Self, usize) -> bool) {
        let kept: Vec<usize> = self.choices.iter().copied().filter(|&choice| fits(self, choice)).collect();
        if !kept.is_empty() {
            self.choices = kept;
        }
    }

    fn narrow_to_each(&mut self, fits: impl Fn(&Reading<'_>) -> bool) {
        self.narrow(|family, choice| family.readings(choice).all(&fits));
    }

    fn has_distinct_attachments(&self, choice: usize) -> bool {
        let mut seen = BTreeSet::new();
        self.readings(choice).filter_map(|reading| reading.attachment).all(|number| seen.insert(number))
    }

    fn is_settled(&self) -> bool {
        self.choices.len() == 1
    }
}

/// What each path of a download says.
pub(super) struct Labels {
    /// None for a path that is not Canvas's.
    pub(super) labels: Vec<Option<Label>>,
    /// The index of one path for each user whose ID is a guess.
    pub(super) guesses: Vec<usize>,
}

/// `known_users` has the IDs in the gradebook, if there is one.
pub(super) fn labels(paths: &[&str], known_users: &BTreeSet<&str>) -> Labels {
    let mut families: BTreeMap<(&str, &str), Family<'_>> = BTreeMap::new();
    for (index, path) in paths.iter().enumerate() {
        let readings = readings_of(path);
        if let Some(first) = readings.first() {
            families.entry((first.name, first.user)).or_default().files.insert(index, readings);
        }
    }
    let mut names_per_number: BTreeMap<&str, usize> = BTreeMap::new();
    for (&(_, number), family) in &mut families {
        *names_per_number.entry(number).or_default() += 1;
        family.choices = (0..family.files.values().map(Vec::len).min().unwrap_or(1)).collect();
        family.narrow_to_each(|reading| known_users.contains(reading.user));
        family.narrow_to_each(|reading| !reading.user.starts_with('0'));
        family.narrow(Family::has_distinct_attachments);
    }

    let usual = usual_attachments(families.values());
    let mut result = Labels { labels: paths.iter().map(|_| None).collect(), guesses: Vec::new() };
    for ((_, number), mut family) in families {
        if let Some(usual) = &usual {
            family.narrow_to_each(|reading| reading.attachment.is_none_or(|number| usual.contains(&number)));
        }
        if !family.is_settled() {
            result.guesses.extend(family.files.keys().next());
            guess(&mut family, names_per_number[number] > 1);
        }
        for (index, readings) in &family.files {
            result.labels[*index] = Some(readings[family.choices[0]].label());
        }
    }
    result
}

/// Canvas numbers all uploads in turn, so those for one assignment have numbers of about one size.
fn usual_attachments<'a>(families: impl Iterator<Item = &'a Family<'a>>) -> Option<RangeInclusive<u64>> {
    let mut numbers = BTreeSet::new();
    for family in families.filter(|family| family.is_settled()) {
        numbers.extend(family.readings(family.choices[0]).filter_map(|reading| reading.attachment));
    }
    Some(numbers.first()? / 2..=numbers.last()?.saturating_mul(2))
}

/// `is_number_shared` says whether the first number also follows another name. A user has only one name.
fn guess(family: &mut Family<'_>, is_number_shared: bool) {
    // A site has more uploads than users.
    family.narrow_to_each(|reading| reading.attachment.is_none_or(|number| number > reading.user_number()));
    if is_number_shared {
        family.narrow(|_, choice| choice > 0);
    }
    family.narrow_to_each(|reading| reading.user_number() >= LEAST_LIKELY_USER);
}
