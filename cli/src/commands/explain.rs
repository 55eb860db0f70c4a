//! `redgreen explain`, and the manual's page of mistakes.

use anyhow::{Result, bail};
use redgreen_runner::{Mistake, mistakes};

use crate::system::terminal;

const WIDTH: usize = 100;
const INTRODUCTION: &str = "# Common mistakes

Each of these gets a hint when it happens. `redgreen explain ID`, and **Why?** in the page, show the same text.
`redgreen explain --markdown` writes this page from `runner/mistakes`.
";

fn wrapped(text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.is_empty() || line.len() + word.len() < WIDTH) {
            Some(line) => *line += &format!("{word} "),
            None => lines.push(format!("{word} ")),
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

fn as_text(Mistake { title, why, wrong, right, .. }: &Mistake) -> String {
    let indented = |code: &str| {
        code.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect::<String>()
    };
    format!("{title}\n\n{}\nWrong:\n\n{}\nRight:\n\n{}", wrapped(why), indented(wrong), indented(right))
}

fn as_markdown(Mistake { id, title, why, wrong, right, .. }: &Mistake) -> String {
    let escaped =
        |text: &str| text.replace('\\', "\\\\").replace('<', "\\<").replace('*', "\\*").replace('_', "\\_");
    let [title, why] = [title, why].map(|text| escaped(text));
    format!(
        "\n### {id}\n\n**{title}.** {why}\n\nWrong:\n\n```cpp,ignore\n{wrong}\n```\n\nRight:\n\n```cpp,ignore\n{right}\n```\n"
    )
}

/// Each chapter's heading, and a text for each of its mistakes.
fn by_chapter(all: &[Mistake], heading: &str, text: fn(&Mistake) -> String) -> String {
    let chapters = all.chunk_by(|a, b| a.chapter == b.chapter);
    chapters
        .map(|own| format!("\n{heading}{}\n{}", own[0].chapter, own.iter().map(text).collect::<String>()))
        .collect()
}

pub(super) fn explain(id: Option<&str>, is_markdown: bool) -> Result<()> {
    let all = mistakes();
    let text = match id.map(|id| (id, all.iter().find(|mistake| mistake.id == id))) {
        Some((_, Some(mistake))) => as_text(mistake),
        Some((id, None)) => {
            let nearest = all
                .iter()
                .min_by_key(|mistake| strsim::levenshtein(&mistake.id, id))
                .map_or("", |mistake| &mistake.id);
            bail!(
                "no mistake has the ID {id:?}; the nearest is {nearest}, and `redgreen explain` lists them all"
            );
        }
        None if is_markdown => INTRODUCTION.to_owned() + &by_chapter(&all, "## ", as_markdown),
        None => by_chapter(&all, "", |Mistake { id, title, .. }| format!("  {id:32}{title}\n"))
            .trim_start()
            .into(),
    };
    terminal::print(&text);
    Ok(())
}
