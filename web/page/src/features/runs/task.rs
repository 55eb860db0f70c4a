//! The task of a run, from the learner's options.

use redgreen_protocol::Task;

use crate::project::Work;

pub(crate) fn run_task(filter: String, work: &Work) -> Task {
    Task::Run { filter, stdin: work.stdin.clone(), arguments: split_arguments(&work.arguments) }
}

/// Splits a command line at spaces, but for those in double quotes.
fn split_arguments(line: &str) -> Vec<String> {
    let mut arguments = Vec::new();
    let mut current: Option<String> = None;
    let mut is_quoted = false;
    for c in line.chars() {
        match c {
            ' ' if !is_quoted => arguments.extend(current.take()),
            '"' => {
                is_quoted = !is_quoted;
                current.get_or_insert_default();
            }
            _ => current.get_or_insert_default().push(c),
        }
    }
    arguments.into_iter().chain(current).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_keep_spaces_and_empty_arguments() {
        assert_eq!(split_arguments(r#" a  "b c" "" d"#), ["a", "b c", "", "d"]);
    }
}
