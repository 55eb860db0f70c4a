//! Lays the notices out as plain text: the contents, an entry for each component, and each distinct text once.

use std::collections::HashMap;
use std::fmt::Write;

use anyhow::{Result, ensure};

use super::component::{Component, Text};

const WIDTH: usize = 100;
/// Many hosts name no encoding for a `.txt`, and a browser would then garble each `©`.
const BYTE_ORDER_MARK: char = '\u{feff}';
const TEXTS: &str = "The licence texts";
const HOW_TO_READ: &str = "Each entry ends with the numbers of its texts. To read one, search for its number with the \
    brackets. Where a package has no text, its entry has the standard one from the SPDX License List, and names \
    the holders that the text leaves blank.";

pub(super) struct Section {
    pub(super) title: &'static str,
    pub(super) introduction: &'static str,
    pub(super) components: Vec<Component>,
}

struct SharedText<'a> {
    text: &'a Text,
    users: Vec<&'a str>,
}

/// Texts that differ only in their spaces are one.
#[derive(Default)]
struct Texts<'a> {
    list: Vec<SharedText<'a>>,
    places: HashMap<Vec<&'a str>, usize>,
}

impl<'a> Texts<'a> {
    /// Gives the text's number, from 1.
    fn add(&mut self, text: &'a Text, user: &'a str) -> usize {
        let place = *self.places.entry(text.body.split_whitespace().collect()).or_insert(self.list.len());
        if place == self.list.len() {
            self.list.push(SharedText { text, users: Vec::new() });
        }
        let users = &mut self.list[place].users;
        if !users.contains(&user) {
            users.push(user);
        }
        place + 1
    }
}

/// Lines of at most [`WIDTH`] characters, where the words allow it.
fn wrapped(indent: &str, text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= WIDTH => line.extend([" ", word]),
            _ => lines.push(format!("{indent}{word}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

fn heading(title: &str) -> String {
    format!("\n{title}\n{}\n\n", "=".repeat(title.len()))
}

fn entry<'a>(component: &'a Component, texts: &mut Texts<'a>) -> Result<String> {
    let Component { name, licence, holders, remarks, texts: own } = component;
    ensure!(
        !own.is_empty() && own.iter().all(|text| !text.body.trim().is_empty()),
        "{name} is shipped, and has no licence text or an empty one"
    );
    let mut numbers: Vec<usize> = own.iter().map(|text| texts.add(text, name)).collect();
    numbers.sort_unstable();
    numbers.dedup();

    let mut facts = vec![format!("Licence: {licence}")];
    facts.extend(holders.iter().map(|holders| format!("Copyright (c) {holders}")));
    facts.extend(remarks.iter().cloned());
    facts.push(format!("Texts:{}", numbers.iter().map(|number| format!(" [T{number}]")).collect::<String>()));
    Ok(format!("* {name}\n{}\n", facts.iter().map(|fact| wrapped("    ", fact)).collect::<String>()))
}

pub(super) fn write(introduction: &str, sections: &[Section]) -> Result<String> {
    let mut texts = Texts::default();
    let (mut contents, mut body) = (String::new(), String::new());
    for (number, Section { title, introduction, components }) in (1..).zip(sections) {
        writeln!(contents, "{number}. {title} ({})", components.len())?;
        body += &heading(&format!("{number}. {title}"));
        if !introduction.is_empty() {
            writeln!(body, "{}", wrapped("", introduction))?;
        }
        for component in components {
            body += &entry(component, &mut texts)?;
        }
    }

    let last = format!("{}. {TEXTS}", sections.len() + 1);
    writeln!(contents, "{last} ({})", texts.list.len())?;
    body += &heading(&last);
    let rule = "#".repeat(WIDTH);
    for (number, SharedText { text, users }) in (1..).zip(&texts.list) {
        let title = wrapped("# ", &format!("[T{number}] {}, for: {}", text.origin, users.join("; ")));
        let verbatim = text.body.trim_start_matches([BYTE_ORDER_MARK, '\r', '\n']).trim_end();
        writeln!(body, "{rule}\n{title}{rule}\n\n{}\n", verbatim.replace("\r\n", "\n"))?;
    }
    Ok(format!(
        "{BYTE_ORDER_MARK}{}{}\n{}{}{contents}\n{body}",
        heading("Licences and notices").trim_start(),
        wrapped("", introduction),
        wrapped("", HOW_TO_READ),
        heading("Contents"),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn component(name: &str, bodies: &[&str]) -> Component {
        let texts = bodies.iter().map(|&body| Text { origin: "LICENSE".into(), body: body.into() });
        Component::new(name, "MIT", texts.collect())
    }

    fn document(components: Vec<Component>) -> Result<String> {
        write("About.", &[Section { title: "Crates", introduction: "", components }])
    }

    #[test]
    fn a_text_is_given_once_and_as_it_is_unless_its_holder_differs() {
        let (ann, bob) = ("  © Ann\n\n  Use   it.", "© Bob\nUse it.");
        let components = vec![
            component("a 1", &[ann]),
            component("b 2", &["© Ann Use it.", bob]).held_by("Bob").remark("Cut."),
        ];
        let written = document(components).unwrap();
        assert!(written.contains("\n1. Crates (2)\n2. The licence texts (2)\n"), "{written}");
        assert!(written.contains("* a 1\n    Licence: MIT\n    Texts: [T1]\n"));
        assert!(
            written
                .contains("* b 2\n    Licence: MIT\n    Copyright (c) Bob\n    Cut.\n    Texts: [T1] [T2]\n")
        );
        assert!(written.contains("# [T1] LICENSE, for: a 1; b 2\n"));
        assert_eq!([ann, bob, "© Ann"].map(|text| written.matches(text).count()), [1, 1, 1]);
    }

    #[test]
    fn a_component_with_no_text_is_an_error() {
        for bodies in [&[][..], &[" \n"]] {
            let error = document(vec![component("bare 1", bodies)]).unwrap_err();
            assert_eq!(error.to_string(), "bare 1 is shipped, and has no licence text or an empty one");
        }
    }
}
