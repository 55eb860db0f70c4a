//! Words for how an example's program ended.

use redgreen_course::example::Status;

use super::results::{Ending, Results};

pub(crate) const DIFF_LEGEND: &str = "- is what the example states, and + is what it printed.";

/// Why a program failed, for a script: what it printed does not tell that.
pub(crate) fn program_trouble(results: &Results) -> Vec<String> {
    let mut troubles = Vec::new();
    match results.ending() {
        Some(Ending::Exited(Ok(code @ 1..))) => {
            troubles.push(format!("The program exited with code {code}.\n"))
        }
        Some(Ending::Exited(Err(fault))) => {
            let place = fault.location.as_ref().map(|place| format!(" at {place}")).unwrap_or_default();
            troubles.push(format!("The program crashed{place}:\n{}\n", fault.message.trim_end()));
        }
        _ => {}
    }
    if let Some(diff) = results.output_diff() {
        troubles.push(format!("The output differs: {DIFF_LEGEND}\n{diff}"));
    }
    troubles
}

/// What to tell the reader of an example that is meant to go wrong.
pub(crate) fn intention(results: &Results) -> Option<&'static str> {
    match (results.expected()?, results.status()?) {
        (Status::Passed, _) => None,
        (Status::Failed, Status::Failed) => Some("This example is meant to fail."),
        (Status::BuildFailed, Status::BuildFailed) => Some("This example is meant not to compile."),
        (Status::Failed, _) => Some("The original example is meant to fail when it runs."),
        (Status::BuildFailed, _) => Some("The original example is meant not to compile."),
    }
}

#[cfg(test)]
mod tests {
    use redgreen_engine::{Part, Severity};
    use redgreen_protocol::Update;

    use super::super::results::{MainJob, Requester};
    use super::super::summary::{Tone, summary};
    use super::*;

    fn ended(expected: Option<Status>, updates: Vec<Update>) -> Results {
        let mut results = Results::default();
        results.start(MainJob { id: 1, requester: Requester::Script }, false, expected);
        for update in updates {
            results.apply(update);
        }
        results
    }

    fn exit(code: u8) -> Update {
        Update::Exited("printed".into(), Ok(code))
    }

    #[test]
    fn an_example_passes_only_if_it_exits_with_0_and_prints_what_it_states() {
        let crash = Update::Exited(
            String::new(),
            Err(Box::new(Part::new(Severity::Success, None, "A null pointer"))),
        );
        for (updates, trouble) in [
            (vec![exit(0)], String::new()),
            (vec![Update::Compiled], String::new()),
            (vec![exit(3)], "The program exited with code 3.\n".into()),
            (vec![crash], "The program crashed:\nA null pointer\n".into()),
            (
                vec![Update::WrongOutput("-1\n+2\n".into()), exit(0)],
                format!("The output differs: {DIFF_LEGEND}\n-1\n+2\n"),
            ),
        ] {
            let results = ended(Some(Status::Passed), updates);
            let (status, tone) =
                if trouble.is_empty() { (Status::Passed, Tone::Good) } else { (Status::Failed, Tone::Bad) };
            assert_eq!(results.status(), Some(status), "{trouble}");
            assert!(summary(&results).0 == tone, "{trouble}");
            assert_eq!(program_trouble(&results).concat(), trouble);
        }
    }

    #[test]
    fn the_playground_does_not_judge_an_exit_code() {
        assert!(summary(&ended(None, vec![exit(1)])).0 == Tone::Neutral);
    }

    #[test]
    fn only_the_failure_that_is_marked_is_called_meant() {
        let said = |expected, update| intention(&ended(Some(expected), vec![update]));
        assert_eq!(said(Status::Failed, exit(1)), Some("This example is meant to fail."));
        assert_eq!(
            said(Status::BuildFailed, Update::BuildFailed),
            Some("This example is meant not to compile.")
        );
        assert!(said(Status::Failed, Update::BuildFailed).unwrap().starts_with("The original"));
        assert_eq!(said(Status::Passed, exit(1)), None);
        assert_eq!(said(Status::Failed, Update::Stopped), None);
    }
}
