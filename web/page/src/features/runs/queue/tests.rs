use super::super::results::Requester;
use super::*;

fn job() -> Job {
    Job {
        task: Task::Mutate { stdin: String::new() },
        files: Default::default(),
        settings: Default::default(),
        roles: Default::default(),
        coverage: false,
        compiled: None,
        surroundings: None,
        library: None,
    }
}

fn scripts_run() -> WaitingRun {
    WaitingRun::Script { job: Box::new(job()), is_stale: false }
}

fn running() -> Runs {
    let mut runs = Runs::default();
    runs.started(MainJob { id: 7, requester: Requester::Reader }, job());
    runs
}

fn requesters(runs: &mut Runs) -> Vec<Requester> {
    let requester = |run| match run {
        WaitingRun::Reader { .. } => Requester::Reader,
        WaitingRun::Script { .. } | WaitingRun::Refused(_) => Requester::Script,
    };
    std::iter::from_fn(|| runs.take_next()).map(requester).collect()
}

#[test]
fn runs_wait_their_turn_and_the_reader_has_only_one() {
    let mut runs = running();
    runs.update(RunMessage::RunAll, None);
    runs.queue(scripts_run());
    runs.update(RunMessage::RunAll, None);
    assert!(runs.take_next().is_none());
    runs.hear(Update::BuildFailed);
    assert_eq!(requesters(&mut runs), [Requester::Script, Requester::Reader]);
}

#[test]
fn stop_spares_what_a_script_waits_for() {
    let mut runs = running();
    runs.queue(scripts_run());
    runs.update(RunMessage::RunAll, None);
    assert!(matches!(runs.update(RunMessage::Stop, None), Some(RunEffect::Stop { job: 7 })));
    runs.hear(Update::Stopped);
    assert_eq!(requesters(&mut runs), [Requester::Script]);
}

#[test]
fn running_as_typed_asks_to_see_nothing() {
    let mut runs = Runs::default();
    runs.update(RunMessage::RunAll, None);
    assert_eq!(runs.requests(), 1);
    runs.update(RunMessage::ToggleRunAsTyped, None);
    runs.update(RunMessage::RunAll, None);
    assert_eq!(runs.requests(), 1);
    runs.update(RunMessage::RunPressed, None);
    assert_eq!(runs.requests(), 2);
}

#[test]
fn only_the_end_of_a_job_is_announced() {
    let mut runs = running();
    runs.hear(Update::Activity("Compiling".into()));
    assert_eq!(runs.announcement(), "");
    runs.files_changed();
    runs.hear(Update::Stopped);
    assert_eq!(runs.announcement(), "Stopped. The code has changed since.");
    runs.files_changed();
    assert_eq!(runs.announcement(), "");
}

#[test]
fn retry_repeats_the_last_task_once_it_has_ended() {
    let mut runs = running();
    assert!(runs.update(RunMessage::Retry, None).is_none());
    runs.hear(Update::Failed("offline".into()));
    assert!(matches!(runs.update(RunMessage::Retry, None), Some(RunEffect::Start(Task::Mutate { .. }))));
}

#[test]
fn only_waiting_runs_and_running_as_typed_outlast_a_document() {
    let mut runs = running();
    runs.update(RunMessage::RunAll, None);
    runs.update(RunMessage::Search("text".into()), None);
    runs.update(RunMessage::ToggleCoverage, None);
    runs.update(RunMessage::ToggleRunAsTyped, None);
    assert_eq!(runs.leave_document().map(|job| job.id), Some(7));
    runs.enter_document(&Document::default());
    assert!(runs.results().is_idle() && runs.search().is_empty() && !runs.measures_coverage());
    assert!(runs.update(RunMessage::Retry, None).is_none());
    assert!(runs.runs_as_typed());
    assert_eq!(requesters(&mut runs), [Requester::Reader]);
}

#[test]
fn a_scripts_run_is_stale_only_if_the_files_changed_after_it_was_asked_for() {
    let mut runs = Runs::default();
    runs.queue(scripts_run());
    runs.files_changed();
    runs.queue(scripts_run());
    assert!(matches!(runs.take_next(), Some(WaitingRun::Script { is_stale: true, .. })));
    assert!(matches!(runs.take_next(), Some(WaitingRun::Script { is_stale: false, .. })));
}

#[test]
fn a_silent_host_refuses_the_runs_that_waited_and_no_later_one() {
    let mut runs = Runs::default();
    runs.queue(scripts_run());
    runs.update(RunMessage::RunAll, None);
    runs.update(RunMessage::RefuseWaiting("silent".into()), None);
    runs.queue(scripts_run());
    assert!(matches!(runs.take_next(), Some(WaitingRun::Refused(reason)) if reason == "silent"));
    assert!(matches!(runs.take_next(), Some(WaitingRun::Script { .. })));
}
